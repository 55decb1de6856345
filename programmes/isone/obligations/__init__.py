"""Capacity Supply Obligations and their prices, by resource and month."""
