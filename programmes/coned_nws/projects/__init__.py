"""A project, its M&V plan and the terms that the utility confirms."""
