"""Which drafts and signed records a parameter or an upgrade would move, and by how much. It changes no record."""
