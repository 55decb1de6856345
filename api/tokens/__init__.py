"""Personal tokens: making and revoking them on the pages, and checking them at each call."""
