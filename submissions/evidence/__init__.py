"""Seeing what was filed without downloading it: rows, meter readings, the pages of documents, and a search."""
