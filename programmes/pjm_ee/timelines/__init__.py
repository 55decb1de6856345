"""A resource's four delivery years, and what is due next."""
