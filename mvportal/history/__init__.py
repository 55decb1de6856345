"""What happened, in rows that the database refuses to change and that are chained by hash."""
