"""Audit packages: a submission's whole record in a signed ZIP."""
