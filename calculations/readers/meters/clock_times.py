"""Times of day as meters write them: a little off, a minute short, or marked as in the repeated hour."""

import re

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY
from calculations.readers.tables import Column
from calculations.readers.tables.stamps import time_of_day

_REPEAT_MARK = re.compile(r"(?<=[0-9]) ?[xX*]$")


def without_marks(column: Column) -> tuple[list[str], NDArray[np.int32], NDArray[np.bool_] | None]:
    """The column's different texts without the X that marks the repeated hour, their codes, and the marked rows."""
    found, codes = column.distinct()
    texts = found.to_pylist()
    marked = np.array([bool(_REPEAT_MARK.search(text)) for text in texts])
    return [_REPEAT_MARK.sub("", text) for text in texts], codes, marked[codes] if marked.any() else None


def clock_times(texts: list[str]) -> NDArray[np.float64]:
    """Among times like 1415, 15 is a quarter past midnight."""
    military = any(re.fullmatch("[0-9]{3,4}", text) for text in texts)
    return np.array([time_of_day(text.zfill(4) if military and text.isdigit() else text) for text in texts])


def as_whole_ends(wall: NDArray[np.int64], stamp: str | None) -> NDArray[np.int64] | None:
    """Ends that are written a minute or a second short: all, as in 0:29 and 0:59, or only the day's last, as 23:59."""
    grid = 300 if stamp == "end" else 900
    short = np.isin(wall % grid, (grid - 60, grid - 1))
    if stamp == "start" or not short.any():
        return None
    only_last = (wall[short] % DAY >= DAY - 60).all() and not (wall[~short] % 300).any() and (wall % DAY).all()
    as_a_rule = short.mean() > 0.75  # One stray stamp must not leave all the others a minute out.
    return np.where(short, wall + -wall % grid, wall) if as_a_rule or only_last else None


def steadied(wall: NDArray[np.int64]) -> NDArray[np.int64]:
    """Loggers and spreadsheets give 14:14:59 and 14:30:01 for readings on the quarter hour."""
    nearest = (wall + 30) // 60 * 60
    off = np.abs(wall - nearest)
    return nearest if 0 < off.max() <= 5 else wall


def whole_lengths(seconds: NDArray[np.int64]) -> NDArray[np.int64]:
    """An interval written 0:00 to 0:59, or to 0:59:59, is an hour long."""
    return seconds + (seconds % 60 == 59) + 60 * (seconds % 300 == 240)
