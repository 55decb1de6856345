"""Option B on a sample: meters before and after, expanded to the population (Manual 18B §7.2, §7a.2)."""

from collections import defaultdict
from typing import Self

import pandas as pd
from pydantic import model_validator

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error
from calculations.methods.metered.averages import paired, pairs_table
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.sampling.inputs import UNSTRATIFIED, folded
from calculations.methods.sampling.seasons import USUAL_COLUMNS, DesignColumns, SeasonalInputs, seasonal_values
from calculations.methods.sampling.units import read_units
from calculations.methods.weather.units import ONLY_FOR_MEANS, StandardsInputs, Unit, paired_units
from calculations.readers.meters import read_load
from calculations.readers.sources import Sources
from calculations.readers.weather import read_weather
from calculations.readers.weather_series import Station
from calculations.results import Values
from calculations.run import Run
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.normalisation import at_standard
from calculations.weather.stations import one_station
from calculations.wording import listed


class SampleInputs(SeasonalInputs):
    sample: Sources | None = None
    """A row for each meter, where there are strata, zones or claims."""
    columns: DesignColumns = DesignColumns()


class MeteredInputs(SampleInputs, StandardsInputs):
    baseline: Sources
    reporting: Sources
    weather: Sources | None = None
    """With it, each unit's reduction is read at the standard before the sample is expanded (§10.1(5), §10.2)."""

    @model_validator(mode="after")
    def _standards_need_weather(self) -> Self:
        if not self.weather and (self.summer_standard, self.winter_standard) != (None, None):
            raise ValueError("a weather standard needs the weather too")
        return self


def metered(inputs: MeteredInputs, run: Run) -> Values:
    rules, checks = inputs.rules(run), Run()
    hours = PerformanceHours(inputs, rules, run)
    before, after = read_load(inputs.baseline, run), read_load(inputs.reporting, run)
    seasons = hours.of_meters(before, after)
    if inputs.weather:
        station = one_station(read_weather(inputs.weather, run), inputs.station)
        units = paired_units(before, after, seasons, rules, checks)
        run.report(*(finding for finding in checks.findings if finding.code not in ONLY_FOR_MEANS))
    else:
        station, units = None, [Unit(pair, []) for pair in paired(before, after, seasons, rules, run)]
    meters = run.tables["meters"] = pairs_table([unit.pair for unit in units])
    for name, season in seasons.items():
        formula, rule = "baseline mean − reporting mean of each", rules.cite("metered")
        if station and inputs.sensitive_in in ("both", name) and meters[f"{name}_kw"].count():
            meters[f"{name}_unadjusted_kw"] = meters[f"{name}_kw"]
            meters[f"{name}_kw"] = _at_standard(name, units, station, inputs, run)
            formula, rule = f"each one's daily means, read at the {INDEX_NAMES[name]} standard", rules.cite("weather")
        formula = f"{formula}, over {season.describe()}; see the table of meters"
        run.step(f"Meters with a {name} reduction", meters[f"{name}_kw"].count(), formula=formula, rule=rule)
    reductions = pd.DataFrame({"id": meters["meter"], **{s: meters[f"{s}_kw"].astype(float) for s in SEASONS}})
    return seasonal_values(listed_units(reductions, inputs, run), inputs, run) | {"meters": len(units)}


def _at_standard(name: str, units: list[Unit], station: Station, inputs: MeteredInputs, run: Run) -> list[float | None]:
    """A unit with too few days for a line is lost to the sample. Like findings on many units are said once."""
    rules, each_unit = inputs.rules(run), Run()
    if (standard := inputs.standard(name, rules, run)) is None:
        return [None] * len(units)
    readings = [at_standard(name, unit.loads, station, standard, rules, each_unit) for unit in units]
    alike = defaultdict(list)
    for finding in each_unit.findings:
        alike[finding.model_copy(update={"where": None})].append(finding.where)
    run.report(*(each.model_copy(update={"where": listed(places, most=3)}) for each, places in alike.items()))
    run.step(f"{INDEX_NAMES[name]} standard", standard, rule=rules.cite("weather"))
    return [reading.kw if reading else None for reading in readings]


def listed_units(reductions: pd.DataFrame, inputs: SampleInputs, run: Run) -> pd.DataFrame:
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
