"""People, their organizations and their roles."""
