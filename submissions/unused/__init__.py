"""Columns that would be filed without being used, and filing a copy without them."""
