"""Con Edison's non-wires solutions."""

PROGRAMME = "coned-nws"
PROJECT = "project"
SEASONS = ("storage-season", "generation-season")
"""The kinds of submission, by their keys in the rulebook."""
