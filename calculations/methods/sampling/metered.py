"""Option B on a sample: meters before and after, expanded to the population (Manual 18B §7.2, §7a.2)."""

import pandas as pd

from calculations.calendars.performance_hours import SEASONS, seasons_of
from calculations.findings import InputRefused, error
from calculations.methods.metered.averages import pairs_table, read_pairs
from calculations.methods.sampling.inputs import UNSTRATIFIED, folded
from calculations.methods.sampling.seasons import USUAL_COLUMNS, DesignColumns, SeasonalInputs, seasonal_values
from calculations.methods.sampling.units import read_units
from calculations.readers.sources import Sources
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed


class MeteredInputs(SeasonalInputs):
    baseline: Sources
    reporting: Sources
    sample: Sources | None = None
    """A row for each meter, where there are strata, zones or claims."""
    columns: DesignColumns = DesignColumns()


def metered(inputs: MeteredInputs, run: Run) -> Values:
    rules = inputs.rules(run)
    pairs = read_pairs(inputs.baseline, inputs.reporting, rules, run)
    meters = run.tables["meters"] = pairs_table(pairs)
    for name, season in seasons_of(rules).items():
        run.step(
            f"Meters with a {name} reduction",
            meters[f"{name}_kw"].count(),
            formula=f"baseline mean − reporting mean of each, over {season.describe()}; see the table of meters",
            rule=rules.cite("metered"),
        )
    reductions = pd.DataFrame({"id": meters["meter"], **{s: meters[f"{s}_kw"].astype(float) for s in SEASONS}})
    return seasonal_values(_units(reductions, inputs, run), inputs, run) | {"meters": len(pairs)}


def _units(reductions: pd.DataFrame, inputs: MeteredInputs, run: Run) -> pd.DataFrame:
    """A listed meter without data stays in, as a unit that was lost."""
    if inputs.sample is None:
        if inputs.stratified:
            message = "Strata need a table of the sample, with each meter and its stratum."
            raise InputRefused(error("missing_input", message, where="sample"))
        return reductions.assign(place="meter " + reductions["id"], stratum=UNSTRATIFIED, zone="")
    usual = {"id": "meter"} | USUAL_COLUMNS
    units = read_units(inputs.sample, inputs.columns, usual, inputs.required_columns("id"), run)
    keys, listed_keys = reductions["id"].map(folded), units["id"].map(folded)
    if len(unlisted := reductions["id"][~keys.isin(listed_keys) | keys.duplicated()]):
        message = f"The table of the sample has no row for meter {listed([name or '(unnamed)' for name in unlisted])}."
        raise InputRefused(error("meter_not_in_sample", message, where="sample"))
    return units.assign(**{season: listed_keys.map(reductions[season].set_axis(keys)) for season in SEASONS})
