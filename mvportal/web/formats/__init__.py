"""How Django writes and reads a date that no filter of ours has worded."""
