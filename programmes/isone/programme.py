"""The program's names, and who may act in it."""

from programmes.shared.roles import Roles

PROGRAMME = "isone"
ROLES = Roles(PROGRAMME)
PLAN, MONTHLY, CERTIFICATION = "plan", "monthly", "certification"
"""The keys of its kinds of submission."""
