"""Telling people: a notice in the portal, and the same by email."""
