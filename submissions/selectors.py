"""Questions about what has been decided."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from django.db.models import Exists, OuterRef, Q, QuerySet

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.schema import Rulebook
from submissions.models import DecidedValue, Decision, Revision, Submission
from submissions.states import APPROVING, IN_REVIEW


def is_known() -> Q:
    """For resources: `Resource.is_known`."""
    return Q(brought_in=True) | Q(pk__in=Revision.resources.through.objects.values("resource"))


def unsuperseded_decisions() -> QuerySet[Decision]:
    """PostgreSQL takes `superseded_by=None` to leave a single row, and plans for that."""
    return Decision.objects.filter(~Exists(Decision.objects.filter(supersedes=OuterRef("pk"))))


def approvals_in_force() -> QuerySet[Decision]:
    """Each submission's last approval that was not superseded. It stands until a later revision is approved."""
    return _approvals_in_force().all()


@cache
def _approvals_in_force() -> QuerySet[Decision]:
    """Built once, and never run itself: a page uses it ten times, and building takes longer than running."""
    standing = unsuperseded_decisions().filter(outcome__in=APPROVING)
    later = standing.filter(revision__submission=OuterRef("revision__submission"), pk__gt=OuterRef("pk"))
    return standing.exclude(Exists(later))


def is_approved(revision: str = "pk") -> Q:
    """That the revision with this field's id is approved and not yet replaced.

    It asks row by row. Asked whether a row is among all approvals, a database may work all of them out.
    """
    return Q(Exists(approvals_in_force().filter(revision=OuterRef(revision))))


def stands(revision: str = "pk") -> Q:
    """That it is in review, or `is_approved`."""
    in_review = Submission.objects.filter(state__in=IN_REVIEW, revision=OuterRef(revision))
    return Q(Exists(in_review)) | is_approved(revision)


def approved_values() -> QuerySet[DecidedValue]:
    return DecidedValue.objects.filter(Exists(approvals_in_force().filter(pk=OuterRef("decision"))))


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
