"""The reduction of a weather-sensitive load at the zonal standards (Manual 18B §10.2)."""

from typing import Self

from pydantic import model_validator

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note
from calculations.methods.metered.coverage import seasonal_means
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.weather.units import ONLY_FOR_MEANS, StandardsInputs, load_of, paired_units
from calculations.readers.meters import read_load
from calculations.readers.sources import Sources
from calculations.readers.weather import read_weather
from calculations.readers.weather_series import Station
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.lines import Reading
from calculations.weather.normalisation import Load, at_standard
from calculations.weather.stations import one_station
from calculations.years import DeliveryYear


class NormalisedInputs(StandardsInputs):
    programme: Programme
    weather: Sources
    reduction: Sources | None = None
    baseline: Sources | None = None
    reporting: Sources | None = None
    year: DeliveryYear | None = None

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
    standard = inputs.standard(name, rules, run)
    return None if standard is None else at_standard(name, loads, station, standard, rules, run)


def _loads(inputs: NormalisedInputs, rules: Rules, run: Run) -> list[Load]:
    hours, checks = PerformanceHours(inputs, rules, run), Run()
    if inputs.reduction:
        series = read_load(inputs.reduction, run)
        seasons = hours.of_meters(series)
        seasonal_means(series, rules, checks, "reduction data", seasons)
        loads = [load_of(one, seasons, rules) for one in series]
    else:
        before, after = read_load(inputs.baseline or [], run), read_load(inputs.reporting or [], run)
        units = paired_units(before, after, hours.of_meters(before, after), rules, checks)
        loads = [load for unit in units for load in unit.loads]
    run.report(*(finding for finding in checks.findings if finding.code not in ONLY_FOR_MEANS))
    return loads
