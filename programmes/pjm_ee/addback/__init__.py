"""The efficiency that each auction adds back to the reliability requirement."""
