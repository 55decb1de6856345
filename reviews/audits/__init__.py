"""Audits of decided work."""
