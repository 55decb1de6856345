"""Measure libraries: dated, cited deemed values that a provider or the operator keeps, and a filing freezes."""
