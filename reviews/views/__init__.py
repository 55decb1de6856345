"""The pages of reviewers and auditors."""
