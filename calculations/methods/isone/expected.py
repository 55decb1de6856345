"""M-MVDR §2.2(16): the expected reduction of generation or load management that is not yet built or metered."""

import math
from typing import Annotated

from pydantic import Field

from calculations.calendars.performance_hours import SEASONS
from calculations.methods.metered.choice import ResourceTypeInputs
from calculations.requests import Fraction, Inputs, NonNegative
from calculations.results import Values
from calculations.run import Run


class Facility(Inputs):
    name: Annotated[str, Field(min_length=1)]
    summer_kw: NonNegative
    winter_kw: NonNegative
    """The average output or reduction in the season's performance hours, while it runs."""
    parasitic_kw: NonNegative = 0.0
    availability: Fraction = 1.0
    """The share of the performance hours in which it runs."""


class ExpectedInputs(ResourceTypeInputs):
    facilities: Annotated[list[Facility], Field(min_length=1)]


def expected(inputs: ExpectedInputs, run: Run) -> Values:
    inputs.note_hours("the expected averages", run)
    rows: list[Values] = [
        {"name": facility.name} | {f"{season}_kw": _expected_kw(facility, season, run) for season in SEASONS}
        for facility in inputs.facilities
    ]
    totals = {f"{season}_kw": math.fsum(row[f"{season}_kw"] for row in rows) for season in SEASONS}
    return totals | {"facilities": rows}


def _expected_kw(facility: Facility, season: str, run: Run) -> float:
    running_kw: float = getattr(facility, f"{season}_kw")
    kw = (running_kw - facility.parasitic_kw) * facility.availability
    run.step(
        f"{facility.name}: expected in the {season}",
        kw,
        formula="(output or reduction − parasitic load) × availability",
        inputs={"running_kw": running_kw, "parasitic_kw": facility.parasitic_kw, "availability": facility.availability},
        unit="kW",
        rule="M-MVDR §2.2(16), §9.2(6)(a)",
    )
    return kw
