"""How many planted faults the plausibility checks catch, and how many honest filings they flag."""
