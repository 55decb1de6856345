"""Resources that were dispatched, and whose provider never reported."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from programmes.pjm_dr.events.reach import Places, live_dispatches
from programmes.pjm_dr.programme import REPORT
from reviews.values.facts import Fact, Figures
from reviews.values.selection import Selection
from reviews.values.unfiled import Owed, zeros_for

_NO_REDUCTION: Figures = {spec.key: None for spec in REPORT.values} | {"average_mw": Decimal("0.000")}
CONSEQUENCE = "No reduction is credited, so all that it owed in the month's events and tests is a shortfall."


def unreported(selection: Selection) -> Iterator[Fact]:
    return zeros_for(_owed(selection), selection, CONSEQUENCE)


def _owed(selection: Selection) -> Iterator[Owed]:
    """Two queries for each delivery year that has events."""
    dispatches = [each for each in live_dispatches() if selection.covers(each.occasion)]
    wanted = set(selection.chosen_resources().values_list("pk", flat=True)) if dispatches else set()
    places = cache(Places)
    reached = {
        (resource, provider, dispatch.occasion)
        for dispatch in (dispatches if wanted else ())
        for provider, resources in places(dispatch.occasion.year).reached_by(dispatch).items()
        for resource in resources & wanted
    }
    yield from (Owed(resource, provider, REPORT, month, _NO_REDUCTION) for resource, provider, month in reached)
