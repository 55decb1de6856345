"""Every change of a submission's state. `transitions` makes them all; `steps` are what providers do with it."""
