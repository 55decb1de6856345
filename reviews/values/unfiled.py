"""A resource that owed a report, and has none, stands at zero. It is worked out, so a waiver lifts it at once."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Max

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.wording import long_date
from mvportal import clock
from reviews.values.facts import Cause, Fact, Figures, Subject, family_key
from reviews.values.selection import Selection
from submissions.deadlines import Deadlines
from submissions.models import Revision
from submissions.occasions import Occasion
from submissions.selectors import family_of, stands
from submissions.workflow.conditions import LAPSE_GRACE


class Owed(NamedTuple):
    resource: int
    organisation: int
    kind: Kind
    occasion: Occasion
    figures: Figures = {}
    """Those that are not simply zero without the report."""


def zeros_for(owed: Iterable[Owed], selection: Selection, consequence: str) -> Iterator[Fact]:
    """For those past their deadline with no report approved or in review. `consequence` ends each one's reason."""
    if not selection.unfiled:
        return
    deadlines, now = Deadlines(), clock.now() - LAPSE_GRACE
    dated = (
        (each, deadlines.named(each.kind.file_by, each.occasion, each.organisation))
        for each in owed
        if selection.covers(each.occasion)
    )
    if not (overdue := [(each, due) for each, due in dated if due and due.passed(now)]):
        return
    standing, decided = _filed(overdue[0][0], selection)
    for each, due in overdue:
        if (key := (each.resource, each.occasion.year, each.occasion.month)) not in standing:
            what = "No report was approved, and no other came" if decided.get(key) else "No report came"
            yield Fact(
                f"unfiled-{each.occasion.key.replace('/', '-')}",
                Cause.ZERO,
                Subject(each.resource, family_key(each.kind), each.occasion),
                max(due.ends, decided.get(key) or due.ends),
                each.figures,
                kind=each.kind.key,
                reason=f"{what} by the deadline, {long_date(due.day)} ({due.rule}). {consequence}",
            )


def _filed(like: Owed, selection: Selection) -> tuple[set[tuple], dict[tuple, datetime]]:
    """By resource, year and month: which have a report that stands, and when one was last decided."""
    revisions = Revision.objects.filter(
        submission__kind_key__in=family_of(like.kind, rulebook(like.occasion.programme)),
        **selection.where("resources", year="submission__year"),
    )
    rows = revisions.annotate(
        standing=ExpressionWrapper(stands(), BooleanField()), decided=Max("decisions__decided_at")
    ).values_list("resources", "submission__year", "submission__month", "standing", "decided")
    standing, decided = set(), {}
    for *key, is_standing, at in rows.order_by("pk"):
        if is_standing:
            standing.add(tuple(key))
        if at:
            decided[tuple(key)] = at
    return standing, decided
