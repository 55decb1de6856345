"""Where a Sell Offer Plan needs site detail, and above what quantity (Schedule 6 §A-1(1)(c)(iv), §A-1(3))."""

from collections import Counter
from typing import Annotated, Self

from pydantic import Field, model_validator

from calculations.findings import InputRefused, error, note
from calculations.methods.demand.fields import PROGRAMME, Quantity, Zone, zones_holding
from calculations.requests import Inputs
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.years import DeliveryYear

SITE_DETAIL = "RAA Schedule 6 §A-1(1)(c)(iv)"


class ZoneYear(Inputs):
    zone: Zone
    year: DeliveryYear
    registered_mw: Quantity = 0
    cleared_mw: Quantity = 0
    frr_mw: Quantity = 0


class HistoryInputs(Inputs):
    history: list[ZoneYear] = []
    current_year: DeliveryYear | None = None
    """The delivery year in which the plan is filed."""
    latest_auction_year: DeliveryYear | None = None
    """The delivery year of the most recent Base Residual Auction."""

    @model_validator(mode="after")
    def _history_is_placed(self) -> Self:
        if self.history and not (self.current_year and self.latest_auction_year):
            raise ValueError("a history needs current_year and latest_auction_year")
        for (zone, year), count in Counter((row.zone, row.year) for row in self.history).items():
            if count > 1:
                raise ValueError(f"the history gives {zone} in {year} more than once")
        return self

    def most_registered_mw(self, zone: str, years: int) -> float:
        return max((row.registered_mw for row in self._rows(zone, self.current_year, years)), default=0.0)

    def most_committed_mw(self, zone: str, years: int) -> float:
        rows = self._rows(zone, self.latest_auction_year, years)
        return max((round(row.cleared_mw + row.frr_mw, 9) for row in rows), default=0.0)

    def _rows(self, zone: str, last: DeliveryYear | None, years: int) -> list[ZoneYear]:
        return [row for row in self.history if row.zone == zone and last and last + -years < row.year <= last]


def sell_offer_threshold_mw(zone: str, inputs: HistoryInputs, rules: Rules, run: Run) -> float:
    years = rules["threshold_years"]
    candidates = {
        "registered_mw": inputs.most_registered_mw(zone, years),
        "cleared_and_frr_mw": inputs.most_committed_mw(zone, years),
        "least_mw": rules["least_threshold_mw"],
    }
    highest: float = max(candidates.values())
    formula = (
        f"max(most registered in {years} years, most cleared plus FRR in {years} auctions' years, the least threshold)"
    )
    run.step(f"{zone}: Sell Offer threshold", highest, formula=formula, inputs=candidates, unit="MW", rule=SITE_DETAIL)
    return highest


class ThresholdInputs(HistoryInputs):
    year: DeliveryYear | None = None
    zones: list[Zone] = []
    """Wanted beside those in the history."""


def threshold(inputs: ThresholdInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    zones = sorted({*inputs.zones, *(row.zone for row in inputs.history)})
    if not zones:
        raise InputRefused(error("missing_input", "Give a history, or zones, or both.", where="history"))
    return {
        "zones": [{"zone": zone, "threshold_mw": sell_offer_threshold_mw(zone, inputs, rules, run)} for zone in zones]
    }


class SiteZonesInputs(HistoryInputs):
    """The history is the whole market's."""

    history: Annotated[list[ZoneYear], Field(min_length=1)]
    year: DeliveryYear | None = None
    potential_mw: dict[Zone, Quantity]
    groups: dict[str, list[Zone]] = {}
    """The LDA groups. A zone and its sub-zones are always one."""
    listed: dict[Zone, Annotated[int, Field(ge=0)]] = {}
    """Last year's list, each zone with the consecutive years that it had then been within its limit."""


def site_zones(inputs: SiteZonesInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    tested = sorted({row.zone for row in inputs.history})
    exceeding = {zone for zone in tested if _exceeds(zone, inputs, rules, run)}
    rows = []
    for zone in rules.book.zones:
        causes = sorted(exceeding & _grouped_with(zone, inputs, rules))
        years_within = 0 if causes else inputs.listed[zone] + 1 if zone in inputs.listed else None
        on_list = years_within is not None and years_within < rules["delisting_years"]
        if years_within is not None or zone in tested:
            rows.append({"zone": zone, "listed": on_list, "exceeded_in": causes, "years_within": years_within})
    return {"site_detail_zones": [row["zone"] for row in rows if row["listed"]], "zones": rows}


def _exceeds(zone: str, inputs: SiteZonesInputs, rules: Rules, run: Run) -> bool:
    if zone not in inputs.potential_mw:
        message = f"No potential is given for {zone}, so its limit is its registered quantity."
        run.report(note("no_potential", message, rule=SITE_DETAIL))
    committed = inputs.most_committed_mw(zone, 1)
    limits = {
        "registered_mw": inputs.most_registered_mw(zone, rules["threshold_years"]),
        "potential_mw": inputs.potential_mw.get(zone, 0.0),
    }
    exceeds = committed > max(limits.values())
    formula = "cleared plus FRR in the latest auction's year > max(most registered, potential)"
    run.step(
        f"{zone} exceeds its limit",
        exceeds,
        formula=formula,
        inputs={"cleared_and_frr_mw": committed, **limits},
        rule=SITE_DETAIL,
    )
    return exceeds


def _grouped_with(zone: str, inputs: SiteZonesInputs, rules: Rules) -> set[str]:
    def whole(member: str) -> str:
        return zones_holding(member)[-1]

    groups = [set(map(whole, members)) for members in inputs.groups.values()]
    together = {whole(zone)}.union(*(group for group in groups if whole(zone) in group))
    return {other for other in rules.book.zones if whole(other) in together}
