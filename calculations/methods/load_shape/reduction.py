"""Annual energy spread over the hours by a load shape (Manual 18B §7.5.2)."""

import calendar
from collections.abc import Iterator
from datetime import date
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import Field

from calculations.calendars.eastern import EASTERN, HOUR, end_of, start_of
from calculations.calendars.seasons import Season
from calculations.findings import Finding, note, warning
from calculations.methods.load_shape.shapes import read_shape
from calculations.methods.metered.choice import HoursChoice
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.metered.means import MeterMeans, meter_means
from calculations.methods.metered.profiles import profile_chart
from calculations.readers.series import Series
from calculations.readers.sources import Source, Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.run import Run

STANDARD_TIME = ZoneInfo("Etc/GMT+5")
CLEAR_WEEKEND = 0.9
"""Two days under this share of Saturday and Sunday's load are taken for the shape's real weekend."""


class LoadShapeInputs(HoursChoice):
    programme: Programme
    annual_kwh: float
    shape: Annotated[Sources, Field(max_length=1)]
    shape_year: Annotated[int, Field(ge=1971, le=2200)]
    """The calendar year whose weekdays the shape follows."""
    timezone: Literal["Etc/GMT+5", "America/New_York"] | None = None
    """The shape's clock, where its source does not say."""


def load_shape(inputs: LoadShapeInputs, run: Run) -> Values:
    rules, source = run.rules(inputs.programme), inputs.shape[0]
    rule, seasons = rules.cite("load_shape"), PerformanceHours(inputs, rules, run).over(_hours_of(inputs.shape_year))
    shares = read_shape(source, inputs.shape_year, run)
    kw = inputs.annual_kwh * shares
    timezone = source.timezone or inputs.timezone
    means = _means(kw, inputs.shape_year, ZoneInfo(timezone) if timezone else EASTERN, seasons)
    for name, season in seasons.items():
        mean = means.seasons[name]
        share = mean.kw / inputs.annual_kwh if mean.kw and inputs.annual_kwh else 0.0
        run.step(
            f"Reduction in the {name}",
            mean.kw,
            formula=f"annual kWh × the mean share of an hour, over {season.describe()}",
            inputs={"annual_kwh": inputs.annual_kwh, "mean_share": share, "hours": mean.hours},
            unit="kW",
            rule=rule,
            where=source.path,
        )
        run.charts.append(profile_chart(name, season, {"Reduction": [means]}))
    if not timezone:
        run.report(_clock_note(source, _means(kw, inputs.shape_year, STANDARD_TIME, seasons)))
    run.report(*_calendar_doubts(shares, inputs.shape_year, source))
    return {f"{name}_kw": means.seasons[name].kw for name in seasons}


def _hours_of(year: int) -> NDArray[np.int64]:
    first, last = start_of(date(year, 1, 1)), end_of(date(year, 12, 31))
    return np.arange(int(first.timestamp()), int(last.timestamp()), HOUR)


def _means(kw: NDArray[np.float64], year: int, clock: ZoneInfo, seasons: dict[str, Season]) -> MeterMeans:
    """The shape has 24 values for each day on its own clock. Each hour of the Eastern year looks up its own."""
    starts = _hours_of(year)
    on_clock = pd.to_datetime(starts, unit="s", utc=True).tz_convert(clock).tz_localize(None)
    rows = ((on_clock - pd.Timestamp(year, 1, 1)) // pd.Timedelta(hours=1)).to_numpy()
    return meter_means(Series("", "delivered", 60, starts, kw[rows % len(kw)], "shape"), seasons)


def _clock_note(source: Source, in_standard_time: MeterMeans) -> Finding:
    summer_kw = in_standard_time.seasons["summer"].kw
    message = (
        "The shape is taken to follow the Eastern clock, with daylight saving. A simulation usually keeps standard "
        f"time all year (time zone Etc/GMT+5), which would give {summer_kw:,.3f} kW in summer."
    )
    return note("timezone_assumed", message, where=source.path)


def _calendar_doubts(shares: NDArray[np.float64], year: int, source: Source) -> Iterator[Finding]:
    """A shape read on the wrong calendar puts its weekends into the performance hours."""
    days = shares.reshape(-1, 24).sum(axis=1)
    weekdays = (date(year, 1, 1).weekday() + np.arange(len(days))) % 7
    means = np.bincount(weekdays, weights=days) / np.bincount(weekdays)
    two_days = means + np.roll(means, -1)
    lowest = int(two_days.argmin())
    if lowest != calendar.SATURDAY and two_days[lowest] < CLEAR_WEEKEND * two_days[calendar.SATURDAY]:
        first_day = calendar.day_name[(date(year, 1, 1).weekday() + calendar.SATURDAY - lowest) % 7]
        message = (
            f"On the calendar of {year}, the shape is lowest on {calendar.day_name[lowest]}s and "
            f"{calendar.day_name[(lowest + 1) % 7]}s. If those are its weekends, "
            f"name a year that starts on a {first_day}."
        )
        yield warning("weekends_misplaced", message, where=source.path)
