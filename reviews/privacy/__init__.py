"""Who has downloaded a provider's files, and how long those are kept."""
