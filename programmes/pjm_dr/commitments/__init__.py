"""What cleared, how it stands against what is registered, and what falling short costs (Schedule 6 §A.6, §C, §E)."""
