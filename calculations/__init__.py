"""Every figure in the portal, in plain Python. `calculations.engine.calculate` is the one way in."""

ENGINE_VERSION = "1"
"""Stored with each result. Raise it when a method gives another figure for the same request."""
