"""The program's names, and who may act in it."""

from programmes.shared.roles import Roles

PROGRAMME = "coned-nws"
ROLES = Roles(PROGRAMME)
PROJECT = "project"
SEASONS = ("storage-season", "generation-season")
"""The kinds of submission, by their keys in the rulebook."""
