"""Every change of a submission's state. `door` is the one way through; `steps` are what providers do with it."""
