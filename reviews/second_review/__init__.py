"""Above a size that the operator sets, two reviewers must agree to the same values."""
