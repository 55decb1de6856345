"""A resource's assets and their meters."""
