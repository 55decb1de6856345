"""A draft as a PDF and as a Word file, for the provider's own review."""
