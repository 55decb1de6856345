"""The program's names, and who may act in it."""

from calculations.methods.demand.fields import PROGRAMME
from calculations.rulebooks.loader import rulebook
from programmes.shared.roles import Roles

__all__ = ["BOOK", "FORM", "PLAN", "PROGRAMME", "REPORT", "ROLES"]

ROLES = Roles(PROGRAMME)
BOOK = rulebook(PROGRAMME)
PLAN = BOOK.kinds["sell-offer-plan"]
FORM = BOOK.kinds["registrations"]
REPORT = BOOK.kinds["compliance-report"]
