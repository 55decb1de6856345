"""A shape's rows are placed by their order, so any times or numbers beside them must say the same."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.header import Content, content_of
from calculations.readers.tables import Cells, Column, Table, match_columns, parse_numbers, parse_stamps

NUMBERINGS = {
    "year": [],
    "month": [],
    "day": ["day of month", "day of year"],
    "hour": ["hr", "he", "hour ending", "hour beginning", "hour of day", "hour of year", "hour number"],
    "minute": [],
}


def contents_of(table: Table) -> list[Content]:
    return [content_of(heading, [row[at] for row in table.sample]) for at, heading in enumerate(table.header)]


def check_order(table: Table, cells: Cells, year: int, per_hour: int, *, besides: int) -> None:
    starts = pd.date_range(str(year), periods=len(cells), freq=pd.Timedelta(hours=1) / per_hour, unit="s")
    numberings = {at: name for name, found in match_columns(table.header, NUMBERINGS).items() for at in found}
    message = (
        f"A shape runs in even steps from January 1 of its year, {year}, without clock changes. This row does not."
    )
    for at, content in enumerate(contents_of(table)):
        if content in ("stamp", "date"):
            cells[at].fault("shape_order", message, _misdated(cells[at], starts, HOUR // per_hour))
        elif content == "number" and at != besides and numberings.get(at) in ("month", "day", "hour"):
            cells[at].fault("shape_order", message, _misnumbered(cells[at], numberings[at], starts))


def _misdated(column: Column, starts: pd.DatetimeIndex, step: int) -> NDArray[np.bool_]:
    """The times may be starts or ends."""
    stamps, seconds = parse_stamps(column), starts.to_numpy().astype(np.int64)
    grain = 1 if stamps.has_time.any() else DAY
    return _fewest([stamps.valid & (stamps.wall != (seconds + late) // grain * grain) for late in (0, step)])


def _misnumbered(column: Column, name: str, starts: pd.DatetimeIndex) -> NDArray[np.bool_]:
    """Days and hours may be counted through the year, and hours from 0 or 1. Ends of intervals may be counted too."""
    numbers, countings = np.floor(parse_numbers(column)), []
    for times in (starts, starts + (starts[1] - starts[0])):
        hours = (times - starts[0]) // pd.Timedelta(hours=1)
        countings += {
            "month": [times.month],
            "day": [times.day, times.day_of_year],
            "hour": [times.hour, times.hour + 1, hours, hours + 1],
        }[name]
    return _fewest([~np.isnan(numbers) & (numbers != counting.to_numpy()) for counting in countings])


def _fewest(readings: list[NDArray[np.bool_]]) -> NDArray[np.bool_]:
    return min(readings, key=np.count_nonzero)
