"""Events, restricted charging days and outages, which the utility calls."""
