"""The programme's names, and who may act in it."""

from django.core.exceptions import PermissionDenied

from calculations.methods.demand.fields import PROGRAMME
from calculations.rulebooks.loader import rulebook
from mvportal.accounts.models import FILING_ROLES, Organisation, User

__all__ = ["BOOK", "FORM", "PLAN", "PROGRAMME", "REPORT", "is_operator", "providers_of_user", "require_operator"]

BOOK = rulebook(PROGRAMME)
PLAN = BOOK.kinds["sell-offer-plan"]
FORM = BOOK.kinds["registrations"]
REPORT = BOOK.kinds["compliance-report"]


def providers_of_user(user: User) -> list[Organisation]:
    return [each for each in user.organisations_as(*FILING_ROLES) if PROGRAMME in each.programmes]


def is_operator(user: User) -> bool:
    """The operator's pages show every provider's work side by side, so nobody who also files may use them."""
    return PROGRAMME in user.operated_programmes() and not providers_of_user(user)


def require_operator(user: User) -> None:
    if not is_operator(user):
        raise PermissionDenied
