"""A year's standings as rows for a spreadsheet."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from calculations.methods.market.positions import Position
from calculations.rulebooks.kinds import DOLLARS
from programmes.pjm_ee.compliance.standings import Standing
from programmes.pjm_ee.programme import FRR_PLAN, MW, Capacity
from programmes.pjm_ee.views.common import rounded

_RESOURCE = ["delivery_year", "provider", "resource", "zone", "installation_period"]
SEASONAL = [*_RESOURCE, "period", "first_day", "last_day", "icap_mw", "basis"]
_POSITION = ["icap_mw", "ucap_mw", "committed_mw", "replacement_mw", "shortfall_mw", "surplus_mw"]
COMPLIANCE = [*_RESOURCE, "basis", "relieved", "period", "days", *_POSITION, "deficiency_rate", "estimated_charge"]


def _named(standing: Standing) -> list[Any]:
    resource = standing.resource
    return [standing.year, resource.organisation.name, resource.name, resource.zone, resource.installation_period]


def _entered(standing: Standing) -> tuple[Capacity, str] | None:
    """Manual 18B §1.3: the final values, and before those the approved values of a plan for an FRR commitment."""
    if final := standing.finals.final:
        return final.capacity, final.get_source_display()
    for_frr = [plan for plan in standing.plans if plan.submission.auction and plan.submission.auction.kind == FRR_PLAN]
    return (for_frr[-1].capacity, "Approved plan, for an FRR Capacity Plan") if for_frr else None


def seasonal_rows(standings: Iterable[Standing]) -> Iterator[list[Any]]:
    """The summer period comes in two stretches, so each resource has three rows."""
    for standing in standings:
        if entered := _entered(standing):
            (nominated, annual), basis = entered
            year = standing.year
            for period, first, last, mw in (
                ("summer", year.start, date(year.first, 10, 31), nominated),
                ("non_summer", date(year.first, 11, 1), date(year.first + 1, 4, 30), annual),
                ("summer", date(year.first + 1, 5, 1), year.end, nominated),
            ):
                yield [*_named(standing), period, first, last, rounded(mw), basis]


def _in_whole_kw(position: Position) -> list[Decimal]:
    """As the pages show them."""
    ways = {"ucap_mw": MW.rounded_down, "surplus_mw": MW.rounded_down, "shortfall_mw": MW.rounded_up}
    return [ways.get(name, MW.rounded)(getattr(position, name)) for name in _POSITION]


def compliance_rows(standings: Iterable[Standing]) -> Iterator[list[Any]]:
    for standing in standings:
        named = [*_named(standing), standing.basis, "yes" if standing.relief else "no"]
        for each in standing.positions:
            money = (None if usd is None else DOLLARS.rounded(usd) for usd in (each.deficiency_rate, each.charge))
            yield [*named, each.period, each.days, *_in_whole_kw(each), *money]
        if not standing.positions:
            yield named + [None] * (len(COMPLIANCE) - len(named))
