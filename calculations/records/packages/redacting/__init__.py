"""A package without its customers. Only figures, times and the rulebook's own words pass: all else becomes a token."""
