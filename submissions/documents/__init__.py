"""The PDFs of a revision and of its decisions."""
