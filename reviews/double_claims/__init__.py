"""Finding sites and measures that are claimed twice."""
