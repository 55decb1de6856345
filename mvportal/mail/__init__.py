"""Handing mail to the operator's server, and what becomes of it."""
