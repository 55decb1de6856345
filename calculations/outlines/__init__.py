"""A provider's own plan, split by its headings, and the passage of it that answers each question of a rulebook."""
