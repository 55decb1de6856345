"""The program's names, and who may act in it."""

from calculations.methods.demand.fields import PROGRAMME
from calculations.rulebooks.loader import rulebook
from programmes.shared.roles import Roles

__all__ = ["BOOK", "FORM", "FRR_PLAN", "MW", "PLAN", "PROGRAMME", "REPORT", "ROLES"]

ROLES = Roles(PROGRAMME)
BOOK = rulebook(PROGRAMME)
PLAN = BOOK.kinds["sell-offer-plan"]
FORM = BOOK.kinds["registrations"]
REPORT = BOOK.kinds["compliance-report"]
FRR_PLAN = "FRR"
"""The kind of auction that stands for an FRR Capacity Plan."""
MW = PLAN.values[0]
"""How megawatts are shown."""
