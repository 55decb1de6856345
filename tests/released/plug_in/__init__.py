"""A plug-in that was written against release 89eef69, and uses each of its registries. Never bring it up to date."""
