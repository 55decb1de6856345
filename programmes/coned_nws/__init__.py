"""Con Edison's non-wires solutions."""
