"""PJM efficiency in the portfolio: each period's committed UCAP against what the resource is worth."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse

from calculations.rulebooks.kinds import DOLLARS
from calculations.years import DeliveryYear
from programmes.pjm_ee.compliance.standings import PERIODS, Ledger, Standing
from programmes.pjm_ee.models import Replacement
from programmes.pjm_ee.programme import MW, PLAN_FAMILY, REPORT_FAMILY, Capacity
from programmes.shared.portfolio import dollars
from reviews.positions.hooks import Position
from reviews.positions.undecided import Undecided
from reviews.values.selectors import ValuesInForce


def _spans(period: str, year: DeliveryYear) -> tuple[tuple[date, date], ...]:
    if period == "summer":
        return (year.start, date(year.first, 10, 31)), (date(year.first + 1, 5, 1), year.end)
    return ((date(year.first, 11, 1), date(year.first + 1, 4, 30)),)


def positions(values: ValuesInForce, undecided: Undecided) -> Iterator[Position]:
    for standing in Ledger(values=values):
        if standing.binding:
            yield from _periods(standing, undecided)


def _periods(standing: Standing, undecided: Undecided) -> Iterator[Position]:
    resource, year = standing.resource, standing.year
    figures = undecided.of(resource, REPORT_FAMILY, year)
    figures = figures or ({} if standing.finals.final else undecided.of(resource, PLAN_FAMILY, year))
    drafted = {each.period: each.ucap_mw for each in standing.positions_at(Capacity.of(figures))} if figures else {}
    held = {each.period: each for each in standing.positions}
    for period in PERIODS:
        committed = [each for each in standing.binding if period == "summer" or each.product != "summer"]
        if not committed:
            continue
        spans, own = _spans(period, year), held.get(period)
        days = sum((last - first).days + 1 for first, last in spans)
        priced = [each.ucap_mw * each.price * days for each in committed if each.price is not None]
        covered = f", and {MW.show(own.replacement_mw)} of replacement" if own and own.replacement_mw else ""
        yield Position(
            resource=resource,
            year=year,
            period=Replacement.Period(period).label.lower(),
            spans=spans,
            obligation_mw=MW.rounded(sum(each.ucap_mw for each in committed)),
            approved_mw=MW.rounded_down(own.ucap_mw) if own else None,
            basis=standing.basis + covered if own else "The year has no Forecast Pool Requirement yet",
            drafted_mw=MW.rounded_down(drafted[period]) if drafted else None,
            shortfall_mw=MW.rounded_up(own.shortfall_mw) if own else None,
            revenue=DOLLARS.rounded(sum(priced)) if len(priced) == len(committed) else None,
            charge=dollars(own.charge) if own else None,
            path=reverse("pjm_ee:timeline", args=[resource.pk]),
            season="summer" if period == "summer" else "winter",
            gross_up=standing.factor,
        )
