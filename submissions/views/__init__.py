"""The provider's pages, and the pages of a revision, which reviewers and auditors read too."""
