"""Answers that a provider keeps once, for every submission in every program."""
