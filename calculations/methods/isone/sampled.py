"""M-MVDR §8.2(5): a month's performance from a sample of meters."""

from dataclasses import replace

import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.methods.isone.months import Month
from calculations.methods.sampling.inputs import Populations
from calculations.methods.sampling.metered import SampleInputs, listed_units
from calculations.methods.sampling.seasons import Zone, seasonal_values
from calculations.readers.sources import Sources
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import Estimate


class SampledInputs(Inputs):
    population: Populations | None = None
    """With it, the meters are a random sample of so many sites."""
    sample: Sources | None = None
    """A row for each meter, where there are strata or zones."""
    zones: list[Zone] = []
    zone: str | None = None


def expanded(meters: list[Values], inputs: SampledInputs, month: Month, season: str, run: Run) -> Estimate:
    """A meter without a value is a unit that was lost. `meters` have their `id` and `average_kw`."""
    given = {name: getattr(inputs, name) for name in SampledInputs.model_fields}
    design, aside = SampleInputs(programme="isone", year=month.year, **given), replace(run, findings=[])
    kw = pd.Series([each["average_kw"] for each in meters], dtype=float)
    units = pd.DataFrame({"id": [each["id"] for each in meters], **dict.fromkeys(SEASONS, float("nan")), season: kw})
    try:
        values = seasonal_values(listed_units(units, design, aside), design, aside)
    finally:
        run.report(*(each for each in aside.findings if each.code != "season_absent"))
    return Estimate(values[f"{season}_kw"], values[f"{season}_precision"])
