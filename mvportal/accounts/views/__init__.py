"""The pages for an account, for joining, and for an organization’s members."""
