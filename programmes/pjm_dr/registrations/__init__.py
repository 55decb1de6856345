"""Registrations, and their requests for longer notice (Schedule 6 §A.2, §I, §J)."""
