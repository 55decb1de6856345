"""Which auctions an installation may be offered in."""

from datetime import date
from typing import Literal

from calculations.findings import note
from calculations.requests import Day, Inputs
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date
from calculations.years import DeliveryYear


def eligible_auctions(installation_period: DeliveryYear) -> dict[DeliveryYear, list[str]]:
    """Manual 18B §1.2: four delivery years, from the one after installation, each with fewer auctions."""
    tables = rulebook("pjm-ee").tables
    by_year = {installation_period + age: list(kinds) for age, kinds in enumerate(tables["eligible_auctions"], 1)}
    for exception in tables["transition_exceptions"]:
        if str(installation_period) in exception["installation_periods"]:
            kinds = by_year.setdefault(DeliveryYear.parse(exception["year"]), [])
            kinds += [] if exception["auction"] in kinds else [exception["auction"]]
    return by_year


def peak_season_ends(rules: Rules, year: DeliveryYear, *, summer_only: bool = False) -> date:
    """The last day that equipment must reach. Schedule 6 §L.1 counts the summer and the winter as peak periods."""
    month, day = map(int, rules["summer_hours" if summer_only else "winter_hours"].last_day.split("-"))
    return date(year.first if month >= 6 else year.first + 1, month, day)


class EligibilityInputs(Inputs):
    installation_period: DeliveryYear
    year: DeliveryYear
    auction: Literal["BRA", "1IA", "2IA", "3IA", "FRR"]
    life_ends: Day | None = None
    summer_only: bool = False
    """True for a Summer-Period resource, which need not last through the winter."""


def eligibility(inputs: EligibilityInputs, run: Run) -> Values:
    by_year = eligible_auctions(inputs.installation_period)
    open_to_it = by_year.get(inputs.year, [])
    in_table = inputs.auction in open_to_it
    run.step(
        "The installation period is eligible for the auction",
        in_table,
        inputs={"installation_period": inputs.installation_period, "year": inputs.year, "open_to_it": open_to_it},
        rule="Manual 18B §1.2",
    )
    if not in_table:
        allowed = f"In {inputs.year} it may enter: {listed(open_to_it)}."
        instead = allowed if open_to_it else f"Its delivery years are {min(by_year)} to {max(by_year)}."
        auction = f"{inputs.year} {inputs.auction}"
        message = f"Equipment installed in {inputs.installation_period} is not eligible for the {auction}."
        run.report(note("ineligible_period", f"{message} {instead}", rule="Manual 18B §1.2"))
    lasts = _lasts(inputs, inputs.life_ends, run) if inputs.life_ends else True
    return {"eligible": in_table and lasts}


def _lasts(inputs: EligibilityInputs, life_ends: date, run: Run) -> bool:
    """Schedule 6 §L.4: no part of the peak season may lie beyond the equipment's expected life."""
    needed = peak_season_ends(run.rules("pjm-ee", inputs.year), inputs.year, summer_only=inputs.summer_only)
    rule = "RAA Schedule 6 §L.4"
    compared = {"life_ends": life_ends, "peak_season_ends": needed}
    run.step("The equipment lasts through the peak season", life_ends >= needed, inputs=compared, rule=rule)
    if life_ends < needed:
        message = (
            f"The equipment's life ends on {long_date(life_ends)}, "
            f"before the peak season of {inputs.year} ends on {long_date(needed)}."
        )
        run.report(note("life_too_short", message, rule=rule))
    return life_ends >= needed
