"""Non-wires projects in the portfolio: each season's pledge or guaranty against what was delivered."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from calculations.years import DeliveryYear
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.projects.agreements import Agreement, agreements_of, in_force
from programmes.coned_nws.seasons.values import FAMILY
from programmes.shared.portfolio import dollars
from reviews.positions.hooks import Position
from reviews.positions.undecided import Undecided
from reviews.values.selectors import ValuesInForce
from submissions.occasions import Occasion

_MW = Decimal("0.001")


def positions(values: ValuesInForce, undecided: Undecided) -> Iterator[Position]:
    agreements = agreements_of(values.selection.chosen_resources())
    for year in sorted({year for each in agreements for year in each.years}):
        for agreement in in_force(agreements, year).values():
            yield _season(agreement, DeliveryYear(year), values, undecided)


def _delivered_mw(agreement: Agreement, figures: Mapping[str, Decimal | None]) -> Decimal | None:
    factor = figures.get("season_factor" if agreement.is_storage else "performance_factor")
    return None if factor is None else (factor * agreement.capacity_kw / 1000).quantize(_MW)


def _season(agreement: Agreement, year: DeliveryYear, values: ValuesInForce, undecided: Undecided) -> Position:
    """Until a storage season is decided, it is taken to perform in full. Generation has no payment here."""
    project, owed = agreement.project, (agreement.capacity_kw / 1000).quantize(_MW)
    value, rules = values.of(project, FAMILY, Occasion(PROGRAMME, year)), values.rules(PROGRAMME, year)
    season = rules["performance_period"]
    first, last = (date.fromisoformat(f"{year.first}-{day}") for day in (season.first_day, season.last_day))
    delivered, payment = _delivered_mw(agreement, value.figures), value.get("payment")
    if agreement.is_storage and not value.figures:
        share = Decimal(str(rules["season_incentive_share"]))
        payment = Decimal(agreement.terms["incentive_per_kw"]) * agreement.capacity_kw * share
    return Position(
        resource=project,
        year=year,
        period=f"summer {year.first}",
        spans=((first, last),),
        obligation_mw=owed,
        approved_mw=delivered,
        basis=value.basis.cause.label if value.figures and value.basis else "The season is not decided yet",
        drafted_mw=_delivered_mw(agreement, undecided.of(project, FAMILY, year)),
        shortfall_mw=None if delivered is None else max(Decimal(0), owed - delivered),
        revenue=None if payment is None else dollars(max(Decimal(0), payment)),
        charge=None if payment is None else dollars(max(Decimal(0), -payment)),
        path=agreement.revision.get_absolute_url(),
    )
