"""The report of aggregate MW. Nothing is public until the operator publishes it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from calculations.disclosure import Cell, pooled, publishable
from calculations.records.canonical import canonical, digest
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal, Stale
from reviews.years.access import ProgrammeYear, require_operator
from reviews.years.evidence import Measure, values_of
from reviews.years.models import Publication

_PLACES = Decimal("0.1")


class Figure(NamedTuple):
    zones: Sequence[str]
    """Empty for the total."""
    mw: Decimal


def figures_of(cells: Sequence[Cell]) -> list[Figure]:
    """The total comes last."""
    shown = [*(cells if len(cells) > 1 else ()), pooled(cells)._replace(zones=())] if cells else []
    return [Figure(cell.zones, (Decimal(sum(cell.parts.values())) / 10**6).quantize(_PLACES)) for cell in shown]


def published() -> QuerySet[Publication]:
    return Publication.objects.filter(withdrawn_at=None)


@dataclass
class Draft:
    """What would be published now."""

    measure: Measure

    @cached_property
    def cells(self) -> list[Cell]:
        by_zone: dict[str, Counter[str]] = defaultdict(Counter)
        for value, mw in values_of(self.measure):
            by_zone[value.resource.zone or "No zone"][str(value.resource.organisation_id)] += round(mw * 1e6)
        earlier = Publication.objects.filter(programme=self.measure.occasion.programme)
        return publishable(by_zone, [each.cells for each in earlier])

    @property
    def figures(self) -> list[Figure]:
        return figures_of(self.cells)

    @property
    def token(self) -> str:
        """Names the figures that were shown."""
        return digest(canonical([[zones, str(mw)] for zones, mw in self.figures]))


@transaction.atomic
def publish(measure: Measure, *, by: User, token: str) -> Publication:
    """It takes the place of an earlier report of the same values, and does not change when they do."""
    year = ProgrammeYear(measure.occasion.programme, measure.occasion.year)
    require_operator(by, year.programme)
    # The chain's lock makes publications take turns, so each is held against all before it.
    record(f"publications:{year.programme}", "publish", f"Published: {measure}", by=by, token=token)
    draft = Draft(measure)
    if not draft.cells:
        raise Refusal("Not even the total can be published without giving a provider away.", code="would_disclose")
    if token != draft.token:
        raise Stale("The figures have changed since you saw them. Read them again.")
    standing = published().filter(key=measure.key, **year.columns)
    if same := next((each for each in standing if each.cells == draft.cells), None):
        return same
    standing.update(withdrawn_at=clock.now())
    record(year.chain, "publish", f"Aggregate report published: {measure}", by=by, figures=draft.figures)
    parts = [[list(cell.zones), dict(cell.parts)] for cell in draft.cells]
    return Publication.objects.create(key=measure.key, measure=str(measure), parts=parts, **year.columns)


@transaction.atomic
def withdraw(year: ProgrammeYear, key: str, *, by: User) -> None:
    require_operator(by, year.programme)
    if published().filter(key=key, **year.columns).update(withdrawn_at=clock.now()):
        record(year.chain, "withdraw", "Aggregate report withdrawn", by=by, key=key)
