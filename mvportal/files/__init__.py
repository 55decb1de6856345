"""Files, stored unchanged under their SHA-256."""
