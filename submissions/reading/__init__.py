"""What the portal understood of an upload, and the provider's corrections to that."""
