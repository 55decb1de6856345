"""How long reviews take: Eastern calendar days from a revision's receipt to its first decision."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from statistics import median
from typing import NamedTuple

from django.db.models import F, Min, Q, QuerySet

from calculations.calendars.eastern import eastern_date
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.market.models import Auction
from submissions.models import Revision, Submission
from submissions.occasions import Occasion
from submissions.states import IN_REVIEW


class Review(NamedTuple):
    programme: str
    kind: str
    occasion: Occasion
    provider: str
    submission: str
    revision: int
    received: date
    due: date | None
    decided: date | None

    @property
    def names(self) -> tuple[str, str]:
        """Of its program and its kind."""
        book = rulebook(self.programme)
        return book.name, book.kinds[self.kind].label

    @property
    def days(self) -> int:
        """So far, for one that is waiting."""
        return ((self.decided or clock.today()) - self.received).days

    @property
    def late(self) -> bool:
        return self.due is not None and (self.decided or clock.today()) > self.due


class Times(NamedTuple):
    programme: str
    kind: str
    decided: int
    median_days: float | None
    longest_days: int | None
    decided_late: int
    waiting: int
    overdue: int


def reviews_of(submissions: QuerySet[Submission]) -> list[Review]:
    """A revision that was withdrawn undecided had no review to time."""
    revisions = (
        Revision.objects.filter(submission__in=submissions.values("pk"))
        .annotate(decided_at=Min("decisions__decided_at"))
        .filter(Q(decided_at__isnull=False) | Q(submission__state__in=IN_REVIEW, submission__revision=F("pk")))
        .order_by("pk")
    )
    about = ("programme", "kind_key", "year", "auction", "month", "organisation__name", "reference")
    rows = revisions.values_list(
        "number", "received_at", "decision_due", "decided_at", *(f"submission__{name}" for name in about)
    )
    auctions, reviews = Auction.objects.in_bulk(), []
    for number, received_at, due, decided_at, programme, kind, year, auction, month, provider, reference in rows:
        occasion = Occasion(programme, year, auctions.get(auction), month)
        days = (eastern_date(received_at), due, decided_at and eastern_date(decided_at))
        reviews.append(Review(programme, kind, occasion, provider, reference, number, *days))
    return reviews


def times_by_kind(reviews: Iterable[Review]) -> list[Times]:
    groups = defaultdict(list)
    for review in reviews:
        groups[review.names].append(review)
    return [_times(*names, members) for names, members in sorted(groups.items())]


def _times(programme: str, kind: str, reviews: list[Review]) -> Times:
    days = [review.days for review in reviews if review.decided]
    return Times(
        programme,
        kind,
        decided=len(days),
        median_days=median(days) if days else None,
        longest_days=max(days, default=None),
        decided_late=sum(review.late for review in reviews if review.decided),
        waiting=len(reviews) - len(days),
        overdue=sum(review.late for review in reviews if not review.decided),
    )
