"""What if? Changes to a submission's rows and inputs, each with a reason, followed through to its values."""
