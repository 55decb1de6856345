"""Saying what the columns of a provider's own tracker mean, once for all its exports."""
