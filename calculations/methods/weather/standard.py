"""A zonal weather standard from the history of system peaks (Manual 18B §10.2)."""

import math
from collections import Counter
from statistics import fmean
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.charts.spec import Guide, Plot, Trace
from calculations.findings import error, warning
from calculations.readers.sources import Sources
from calculations.readers.weather import read_weather
from calculations.readers.weather_series import Station
from calculations.requests import Day, Inputs, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.weather.days import day_number, eastern_days_and_hours
from calculations.weather.indices import INDEX_NAMES, daily_wthi, wwp
from calculations.weather.stations import one_station
from calculations.wording import listed, long_date

FIRST_YEAR = 1998
"""Manual 18B §10.2: the history starts here."""
_MONTHS = {"summer": (5, 6, 7, 8, 9, 10), "winter": (11, 12, 1, 2, 3, 4)}


class Peak(Inputs):
    """One season's system peak: its index if that is known, or else when it fell."""

    year: Annotated[int, Field(ge=1900, le=2200)] | None = None
    day: Day | None = None
    hour_ending: Annotated[int, Field(ge=1, le=24)] | None = None
    value: Annotated[float, Field(ge=-100, le=130)] | None = None

    @model_validator(mode="after")
    def _can_be_placed(self) -> Self:
        if self.day is None and (self.year is None or self.value is None):
            raise ValueError("give the day of the peak, or its year and value")
        return self

    @property
    def season_year(self) -> int:
        """A winter is named for the year of its January."""
        return self.day.year + (self.day.month >= 11) if self.day else self.year or 0


class StandardInputs(Inputs):
    programme: Programme = "pjm-ee"
    season: Literal["summer", "winter"] = "summer"
    peaks: Annotated[list[Peak], Field(min_length=1)]
    weather: Sources | None = None
    station: str | None = None


def standard(inputs: StandardInputs, run: Run) -> Values:
    name, rule = INDEX_NAMES[inputs.season], run.rules(inputs.programme).cite("weather")
    station = one_station(read_weather(inputs.weather, run), inputs.station) if inputs.weather else None
    _check_history(inputs, rule, run)
    peaks = sorted(inputs.peaks, key=lambda peak: peak.season_year)
    history = {peak.season_year: _index(peak, inputs.season, station, rule, run) for peak in peaks}
    run.stop_on_errors()
    mean = fmean(history.values())
    formula = f"mean of the {name} at each year's system peak"
    run.step(f"Zonal {name} Standard", mean, formula=formula, inputs={str(y): v for y, v in history.items()}, rule=rule)
    run.charts.append(
        Plot(
            title=f"{name} at each year's system peak",
            description=f"Their mean, {mean:.2f}, is the standard.",
            x_label="Year",
            y_label=f"{name} (°F)",
            x_scale="category",
            traces=[Trace(label=name, mark="points", x=[str(year) for year in history], y=[*history.values()])],
            guides=[Guide(label=f"Standard, {mean:.1f}", axis="y", at=mean)],
        )
    )
    return {"standard": mean, "peaks": [{"year": year, "value": value} for year, value in history.items()]}


def _check_history(inputs: StandardInputs, rule: str | None, run: Run) -> None:
    years = Counter(peak.season_year for peak in inputs.peaks)
    if repeated := sorted(year for year, count in years.items() if count > 1):
        run.report(error("repeated_year", f"There is more than one peak for {listed(repeated)}.", where="peaks"))
    if strays := [long_date(p.day) for p in inputs.peaks if p.day and p.day.month not in _MONTHS[inputs.season]]:
        run.report(error("wrong_season", f"A {inputs.season} peak cannot fall on {listed(strays)}.", where="peaks"))
    if missing := [year for year in range(FIRST_YEAR, max(years)) if year not in years]:
        message = f"The standard is the mean of every year since {FIRST_YEAR}, but the history lacks {listed(missing)}."
        run.report(warning("short_history", message, rule=rule, where="peaks"))


def _index(peak: Peak, season: str, station: Station | None, rule: str | None, run: Run) -> float:
    if peak.value is not None:
        return peak.value
    value = math.nan
    if station is None or peak.day is None:
        lacking = "its value, or the weather"
    elif season == "summer":
        value = float(daily_wthi(station).on(np.array([day_number(peak.day)]))[0])
        lacking = "temperature and humidity for its afternoon and the afternoon before"
    elif peak.hour_ending is None:
        lacking = "its hour_ending: the winter standard is taken at the peak hour"
    else:
        days, hours = eastern_days_and_hours(station.starts)
        at_peak = (days == day_number(peak.day)) & (hours == peak.hour_ending - 1)
        value = next(iter(wwp(station.temperature_f, station.wind_mph)[at_peak].tolist()), math.nan)
        lacking = "temperature and wind speed for its hour"
    if math.isnan(value):
        which = f"The peak on {long_date(peak.day)}" if peak.day else "A peak without a day"
        run.report(error("no_weather", f"{which} needs {lacking}.", rule=rule, where="peaks"))
    return value
