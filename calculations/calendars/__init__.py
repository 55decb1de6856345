"""Clocks, holidays, performance hours and deadlines."""
