"""Making PDFs."""
