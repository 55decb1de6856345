"""The pages for an account, for joining, and for an organisation’s members."""
