"""How long reviews take: Eastern calendar days from a revision's receipt to its first decision."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from statistics import median
from typing import NamedTuple

from django.db.models import Min, QuerySet

from calculations.calendars.eastern import eastern_date
from mvportal import clock
from submissions.models import Revision, Submission


class Review(NamedTuple):
    submission: Submission
    revision: int
    received: date
    due: date | None
    decided: date | None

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
    listed = submissions.select_related(None).defer(None).select_related("organisation", "auction")
    by_id = {submission.pk: submission for submission in listed.order_by()}
    revisions = Revision.objects.filter(submission__in=submissions.values("pk")).order_by("pk")
    rows = revisions.values_list("pk", "submission", "number", "received_at", "decision_due")
    return [
        Review(submission, number, eastern_date(received_at), due, decided_at and eastern_date(decided_at))
        for pk, owner, number, received_at, due, decided_at in rows.annotate(Min("decisions__decided_at"))
        if (submission := by_id.get(owner))
        and (decided_at or (submission.is_in_review and submission.revision_id == pk))
    ]


def times_by_kind(reviews: Iterable[Review]) -> list[Times]:
    groups = defaultdict(list)
    for review in reviews:
        groups[review.submission.book.name, review.submission.kind.label].append(review)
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
