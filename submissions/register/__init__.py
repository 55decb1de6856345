"""The measure register: a provider's standing list of measures, fed by its tracker, from which filings draw."""
