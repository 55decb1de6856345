"""Starting and editing a draft."""
