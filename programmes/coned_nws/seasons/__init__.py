"""A project's summer: its readings, its statement and its evaluation report."""
