"""Questions about what has been decided."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from django.db.models import Exists, OuterRef, QuerySet

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.schema import Rulebook
from submissions.models import DecidedValue, Decision
from submissions.states import APPROVING


def approvals_in_force() -> QuerySet[Decision]:
    """Each submission's last approval that was not superseded. It stands until a later revision is approved."""
    standing = Decision.objects.filter(outcome__in=APPROVING, superseded_by=None)
    later = standing.filter(revision__submission=OuterRef("revision__submission"), pk__gt=OuterRef("pk"))
    return standing.exclude(Exists(later))


def approved_values() -> QuerySet[DecidedValue]:
    return DecidedValue.objects.filter(decision__in=approvals_in_force().values("pk"))


def by_resource(values: Iterable[DecidedValue]) -> dict[int, dict[str, Decimal | None]]:
    approved: dict[int, dict[str, Decimal | None]] = defaultdict(dict)
    for value in values:
        approved[value.resource_id][value.key] = value.approved
    return approved


def family_of(kind: Kind, book: Rulebook) -> list[str]:
    """The keys of the kinds that stand in for this one, and its own."""
    return [
        key for key, other in book.kinds.items() if key == kind.key or (kind.family and other.family == kind.family)
    ]
