"""From reports at any times, in any number of files, to each station's hours."""

from collections import defaultdict
from itertools import islice

import numpy as np
import pandas as pd

from calculations.calendars.eastern import HOUR
from calculations.findings import InputRefused, Severity, error, note
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.sense import doubts
from calculations.readers.weather_series import Station
from calculations.run import Run
from calculations.wording import counted

_QUANTITIES = ["temperature_f", "humidity", "wind_mph"]
_SAME_F = 0.11
"""Two downloads can round one temperature differently."""


def hourly_stations(files: list[Reports], run: Run) -> list[Station]:
    """An hour's value is the mean of the reports from its start up to the next hour's. No gap is filled."""
    names: dict[str, int] = {}
    frame = pd.concat([_frame(reports, number, names) for number, reports in enumerate(files)], ignore_index=True)
    frame = _without_repeats(frame.dropna(subset=_QUANTITIES, how="all"), files)
    run.stop_on_errors()
    hours = frame.groupby(["station", frame["time"] // HOUR * HOUR])[_QUANTITIES].mean().dropna(subset="temperature_f")
    if hours.empty:
        raise InputRefused(error("no_temperatures", "The file has no usable temperature.", where=files[0].table.where))
    places = defaultdict(list)
    for reports in files:
        for name in reports.stations:
            places[name].append(reports.table.where)
    ids = list(names)
    stations = []
    for number, own in hours.groupby(level="station"):
        name, starts = ids[int(str(number))], own.index.get_level_values("time").to_numpy(np.int64)
        temperature, humidity, wind = (own[quantity].to_numpy(np.float64).round(9) for quantity in _QUANTITIES)
        stations.append(Station(name, starts, temperature, humidity, wind, "; ".join(dict.fromkeys(places[name]))))
    _report_gaps(stations, run)
    stated = all(reports.timezone_from == "file" for reports in files)
    run.report(*islice((doubt for station in stations for doubt in doubts(station, clock_is_stated=stated)), 20))
    return stations


def _frame(reports: Reports, number: int, names: dict[str, int]) -> pd.DataFrame:
    stations = np.array([names.setdefault(name, len(names)) for name in reports.stations])
    columns = {
        "file": number,
        "row": reports.rows,
        "station": stations[reports.station_of],
        "time": reports.times,
        "may_repeat": reports.may_repeat,
        "temperature_f": reports.get("temperature"),
        "humidity": reports.humidity(),
        "wind_mph": reports.get("wind"),
    }
    return pd.DataFrame(columns)[reports.placed]


def _without_repeats(frame: pd.DataFrame, files: list[Reports]) -> pd.DataFrame:
    """One report for each station and time. Two different temperatures need the source to say which counts."""
    keys = ["station", "time"]
    repeats = frame.duplicated(keys, keep=False)
    if not repeats.any():
        return frame
    twins = frame[repeats]
    groups = twins.groupby(keys)
    differ = groups["temperature_f"].transform("max") - groups["temperature_f"].transform("min") > _SAME_F
    rule = next(filter(None, (reports.table.source.duplicates for reports in files)), None)
    undecided = differ & ~groups["may_repeat"].transform("all") & (rule is None)
    for number, own in twins.groupby("file"):
        faults = files[int(str(number))].table.faults
        message = (
            "One time has different temperatures. Remove one, or say which counts (`duplicates`: first, last or mean)."
        )
        faults.add("duplicates_needed", message, own["row"][undecided])
        message = f"Reports for one time were merged, taking the {rule or 'mean'}."
        faults.add("duplicates_merged", message, own["row"][~undecided], severity=Severity.NOTE)
    return pd.concat([frame[~repeats], groups[_QUANTITIES].agg(rule or "mean").reset_index()])


def missing_hours(station: Station) -> int:
    return int(station.starts[-1] - station.starts[0]) // HOUR + 1 - len(station.starts)


def _report_gaps(stations: list[Station], run: Run) -> None:
    for station in [each for each in stations if missing_hours(each)][:20]:
        longest = int(np.diff(station.starts).max()) // HOUR - 1
        message = (
            f"{f'Station {station.id}' if station.id else 'The weather'} has no temperature for "
            f"{counted(missing_hours(station), 'hour')} between its first and last; the longest gap is {longest:,}."
        )
        run.report(note("weather_gaps", message, where=station.where))
