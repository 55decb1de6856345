"""One day's weather indices (Manual 18B §10.2, Appendix A)."""

import math
from datetime import date, timedelta

import numpy as np

from calculations.calendars.seasons import Season
from calculations.charts.spec import Plot, Trace
from calculations.findings import InputRefused, error, note, warning
from calculations.readers.sources import Sources
from calculations.readers.weather import read_weather
from calculations.readers.weather_series import Station
from calculations.requests import Day, Inputs, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.weather.days import Daily, date_of, day_number, eastern_days_and_hours
from calculations.weather.indices import (
    THI_FORMULA,
    WTHI_FORMULA,
    WWP_FORMULA,
    daily_max_thi,
    daily_wthi,
    daily_wwp,
    thi,
    wwp,
)
from calculations.weather.stations import one_station
from calculations.wording import counted, long_date

_SHORTEST_DAY = 23


class IndexInputs(Inputs):
    programme: Programme = "pjm-ee"
    weather: Sources
    station: str | None = None
    day: Day


def index(inputs: IndexInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme)
    rule = rules.cite("weather")
    station = one_station(read_weather(inputs.weather, run), inputs.station)
    days, _ = eastern_days_and_hours(station.starts)
    if day_number(inputs.day) not in days:
        span = f"It runs from {long_date(date_of(days[0]))} to {long_date(date_of(days[-1]))}."
        raise InputRefused(
            error("no_weather", f"The weather has nothing for {long_date(inputs.day)}. {span}", where="day")
        )
    before = _max_thi(station, inputs.day - timedelta(days=1), rule, run)
    highest = _max_thi(station, inputs.day, rule, run)
    weighted = _on(daily_wthi(station), inputs.day)
    run.step("WTHI", weighted, formula=WTHI_FORMULA, inputs={"max_thi": highest, "previous_max_thi": before}, rule=rule)
    run.charts.append(_chart(station, inputs.day))
    return {"max_thi": highest, "wthi": weighted, "wwp": _wwp(station, inputs.day, rules["winter_hours"], rule, run)}


def _on(daily: Daily, day: date) -> float | None:
    value = float(daily.on(np.array([day_number(day)]))[0])
    return value if math.isfinite(value) else None


def _max_thi(station: Station, day: date, rule: str | None, run: Run) -> float | None:
    highest = _on(daily_max_thi(station), day)
    if highest is None:
        message = (
            f"There is no THI for {long_date(day)}, and so no WTHI: it needs the afternoon's temperature and humidity."
        )
        run.report(warning("no_thi", message, rule=rule, where=station.where))
        return None
    days, hours = eastern_days_and_hours(station.starts)
    hourly = np.where(days == day_number(day), thi(station.temperature_f, station.humidity), np.nan)
    if (known := int(np.isfinite(hourly).sum())) < _SHORTEST_DAY:
        message = f"Only {counted(known, 'hour')} of {long_date(day)} have a THI, so its highest may have been missed."
        run.report(warning("missing_hours", message, rule=rule, where=station.where))
    at = int(np.nanargmax(hourly))
    inputs = {"hour": f"{hours[at]:02}:00", "T": station.temperature_f[at], "RH": station.humidity[at]}
    run.step(
        f"Highest THI on {long_date(day)}", highest, formula=THI_FORMULA, inputs=inputs, rule=rule, where=station.where
    )
    return highest


def _wwp(station: Station, day: date, winter: Season, rule: str | None, run: Run) -> float | None:
    mean = _on(daily_wwp(station, winter), day)
    if mean is None:
        message = f"There is no WWP for {long_date(day)}: it needs temperature and wind speed in the winter hours."
        run.report(note("no_wwp", message, rule=rule, where=station.where))
        return None
    days, hours = eastern_days_and_hours(station.starts)
    hourly = wwp(station.temperature_f, station.wind_mph)
    used = (days == day_number(day)) & np.isin(hours, winter.clock_hours) & np.isfinite(hourly)
    if used.sum() < len(winter.clock_hours):
        message = f"The WWP rests on {used.sum()} of the day's {len(winter.clock_hours)} winter hours."
        run.report(warning("missing_hours", message, rule=rule, where=station.where))
    inputs = {
        "hours": [f"{hour:02}:00" for hour in hours[used]],
        "T": station.temperature_f[used],
        "wind": station.wind_mph[used],
    }
    run.step("WWP", mean, formula=f"mean of {WWP_FORMULA}", inputs=inputs, rule=rule, where=station.where)
    return mean


def _chart(station: Station, day: date) -> Plot:
    days, hours = eastern_days_and_hours(station.starts)
    shown = np.isin(days, [day_number(day) - 1, day_number(day)])
    times = [f"{date_of(number)}T{hour:02}:00" for number, hour in zip(days[shown], hours[shown], strict=True)]
    columns = {
        "Temperature": station.temperature_f,
        "THI": thi(station.temperature_f, station.humidity),
        "WWP": wwp(station.temperature_f, station.wind_mph),
    }
    return Plot(
        title=f"Weather on {long_date(day)} and the day before",
        description="The temperature in each hour, with the indices that are made from it.",
        x_label="Eastern time",
        y_label="°F",
        x_scale="time",
        traces=[
            Trace(
                label=label, x=[*times], y=[round(v, 2) if math.isfinite(v) else None for v in values[shown].tolist()]
            )
            for label, values in columns.items()
            if np.isfinite(values[shown]).any()
        ],
    )
