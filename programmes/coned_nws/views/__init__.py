"""The utility's pages, and the participant's."""
