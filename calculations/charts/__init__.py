"""Charts: `spec` says what to draw, and `svg` draws it the same way for pages, PDFs and audit packages."""
