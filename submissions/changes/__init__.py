"""What differs between a submission and the revision that it follows, for every program."""
