"""Telling whether two rows of measures are one installation."""
