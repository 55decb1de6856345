"""The reduction of a weather-sensitive load at the zonal standards (Manual 18B §10.2)."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.metered.coverage import seasonal_means
from calculations.methods.metered.means import usable_hours, zeros_need_confirmation
from calculations.methods.metered.pairs import pair_meters
from calculations.readers.meters import read_load
from calculations.readers.series import Hourly, Series
from calculations.readers.sources import Sources
from calculations.readers.weather import read_weather
from calculations.readers.weather_series import Station
from calculations.requests import Inputs, Programme
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.lines import Reading
from calculations.weather.normalisation import Load, at_standard
from calculations.weather.standards import standard_for
from calculations.weather.stations import one_station
from calculations.years import DeliveryYear

_ONLY_FOR_MEANS = ("missing_hours", "partial_season", "season_absent", "periods_overlap")
"""A line has its own findings on missing days, and old and new equipment may well run side by side."""


class NormalisedInputs(Inputs):
    programme: Programme
    weather: Sources
    station: str | None = None
    reduction: Sources | None = None
    baseline: Sources | None = None
    reporting: Sources | None = None
    summer_standard: Annotated[float, Field(ge=50, le=110)] | None = None
    winter_standard: Annotated[float, Field(ge=-60, le=70)] | None = None
    zone: str | None = None
    year: DeliveryYear | None = None
    sensitive_in: Literal["both", "summer", "winter"] = "both"
    """In the other season, the reduction is the plain mean of the days."""

    @model_validator(mode="after")
    def _one_kind_of_data(self) -> Self:
        given = (bool(self.reduction), bool(self.baseline), bool(self.reporting))
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("give either reduction, or both baseline and reporting")
        return self


def weather_normalised(inputs: NormalisedInputs, run: Run) -> Values:
    station = one_station(read_weather(inputs.weather, run), inputs.station)
    loads = _loads(inputs, run.rules(inputs.programme, inputs.year), run)
    if any(load.sign < 0 for load in loads):
        message = (
            "The precision covers the scatter of the days in each period. It does not cover other changes at the site "
            "between the two, so meter the affected equipment alone; for a whole building, use the regression."
        )
        run.report(note("drift_not_covered", message))
    values: Values = {}
    for name in SEASONS:
        reading = _season(name, loads, station, inputs, run)
        values[f"{name}_kw"] = reading.kw if reading else None
        values[f"{name}_precision"] = reading.precision if reading else None
    if all(value is None for value in values.values()):
        raise InputRefused(error("no_season", "Neither season can be stated at its standard; the warnings say why."))
    return values


def _season(name: str, loads: list[Load], station: Station, inputs: NormalisedInputs, run: Run) -> Reading | None:
    rules = run.rules(inputs.programme, inputs.year)
    if inputs.sensitive_in not in ("both", name):
        return at_standard(name, loads, station, None, rules, run)
    standard = standard_for(name, getattr(inputs, f"{name}_standard"), inputs.zone, rules, run)
    if standard is None:
        remedy = f"the operator has entered none for {inputs.zone}" if inputs.zone else "give one, or a zone"
        message = f"There is no {name} value without a {INDEX_NAMES[name]} standard: {remedy}."
        run.report(warning("no_standard", message, rule=rules.cite("weather"), where=f"{name}_standard"))
        return None
    return at_standard(name, loads, station, standard, rules, run)


def _loads(inputs: NormalisedInputs, rules: Rules, run: Run) -> list[Load]:
    """Meters are checked and paired as in `metered`, which does both through their seasonal means."""
    checks = Run()
    if inputs.reduction:
        series = read_load(inputs.reduction, run)
        seasonal_means(series, rules, checks, "reduction data")
        loads = [_load(one, rules) for one in series]
    else:
        before, after = read_load(inputs.baseline or [], run), read_load(inputs.reporting or [], run)
        first = seasonal_means(before, rules, checks, "baseline data")
        second = seasonal_means(after, rules, checks, "reporting data")
        load_of = {id(means): _load(one, rules) for means, one in zip(first + second, before + after, strict=True)}
        pairs = pair_meters(first, second, checks, rules.cite("weather"))
        loads = [load for pair in pairs for load in _difference(*(load_of[id(means)] for means in pair))]
    run.report(*(finding for finding in checks.findings if finding.code not in _ONLY_FOR_MEANS))
    return loads


def _load(series: Series, rules: Rules) -> Load:
    label = f"meter {series.id}, {series.where}" if series.id else series.where
    return Load(label, usable_hours(series, confirm_zeros=zeros_need_confirmation(rules)))


def _difference(before: Load, after: Load) -> list[Load]:
    """Series that ran side by side are subtracted hour by hour. Those from different periods each get a line."""
    first, second = before.hourly, after.hourly
    shared, in_first, in_second = np.intersect1d(first.starts, second.starts, return_indices=True)
    if 2 * len(shared) > max(len(first.starts), len(second.starts)):
        return [Load(f"{before.label} less {after.label}", Hourly(shared, first.kw[in_first] - second.kw[in_second]))]
    return [before, after._replace(sign=-1)]
