"""Version 1: one module for each heading of the reference. A name that is published here is never taken back."""
