"""Loading records from a table: a worker reads it, a person sees what it would change, and it is applied once."""
