"""Backups: the database, the stored files and the data folder's keys in one ZIP, for either kind of database."""
