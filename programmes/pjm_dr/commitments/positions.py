"""PJM demand resources in the portfolio: committed UCAP against what is registered, day by day."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.urls import reverse

from calculations.methods.demand.registrations import period_of
from calculations.wording import long_date
from programmes.pjm_dr.commitments.standings import Standing, standings_in
from programmes.pjm_dr.programme import FORM, MW
from programmes.shared.portfolio import dollars
from reviews.positions.hooks import Position
from reviews.positions.undecided import Undecided
from reviews.values.selectors import ValuesInForce


def positions(values: ValuesInForce, undecided: Undecided) -> Iterator[Position]:
    for standing in standings_in(values, committed_only=True):
        yield from _of(standing, undecided)


def _of(standing: Standing, undecided: Undecided) -> Iterator[Position]:
    resource, year, result = standing.resource, standing.year, standing.result
    about: dict[str, Any] = {"resource": resource, "year": year, "path": f"{reverse('pjm_dr:commitments')}?year={year}"}
    if result.refused:
        committed = sum((each.ucap_mw for each in standing.commitments), Decimal(0))
        unknown: dict[str, Any] = dict.fromkeys(("approved_mw", "shortfall_mw", "revenue", "charge"))
        basis, spans = "The year has no Forecast Pool Requirement yet", ((year.start, year.end),)
        yield Position(**about, period="all year", spans=spans, obligation_mw=committed, basis=basis, **unknown)
        return
    drafted = undecided.of(resource, FORM.key, year)
    for span in (each for each in standing.spans if each["committed_mw"]):
        first, last = span["first_day"], span["last_day"]
        yield Position(
            **about,
            period=f"{long_date(first)} to {long_date(last)}",
            spans=((first, last),),
            obligation_mw=MW.rounded(span["committed_mw"]),
            approved_mw=MW.rounded_down(span["registered_mw"]),
            basis="Approved registrations" if span["registered_mw"] else "Nothing is registered yet",
            drafted_mw=drafted.get("summer_ucap_mw" if period_of(first.month) == "summer" else "non_summer_ucap_mw"),
            shortfall_mw=span["short_mw"],
            revenue=dollars(span["revenue"]),
            charge=dollars(span["charge"]),
        )
    if mwh := result.values["shortfall_mwh"]:
        yield Position(
            **about,
            period="events",
            spans=((year.start, year.end),),
            obligation_mw=Decimal(0),
            approved_mw=None,
            basis=f"{mwh:,.3f} MWh short in events",
            shortfall_mw=None,
            revenue=Decimal(0),
            charge=dollars(result.values["non_performance_charge"]),
        )
