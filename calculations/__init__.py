"""Every figure in the portal, in plain Python. `calculations.engine.calculate` is the one way in."""

from released import importing

importing.install()

ENGINE_VERSION = "2"
"""Stored with each result. A release raises it if a method gives another figure for the same request, and lists
what was wrong in `calculations/corrections`."""
