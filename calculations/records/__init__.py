"""The formats of what the portal puts on record, readable with no database: revisions, history and packages."""
