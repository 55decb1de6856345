"""Readers for the files that providers bring: meters, weather and tables of measures."""
