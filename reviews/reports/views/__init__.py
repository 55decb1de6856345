"""The operator's overview, and everyone's calendar."""
