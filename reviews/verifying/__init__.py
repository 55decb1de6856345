"""`mvportal verify` for those who have no Python: they upload a package, and a worker checks it."""
