"""When each reading starts and how long it lasts, where the reading does not say so itself."""

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error, note
from calculations.readers.green_button.document import Entry, Period
from calculations.run import Run
from calculations.wording import counted


def timed_rows(entries: list[Entry], length: int, where: str, run: Run) -> NDArray[np.float64]:
    """The start, duration, value and quality of each reading. `length` is the series' own, in seconds, or else 0."""
    rows = np.concatenate([_rows_of(entry, length, where) for entry in entries])
    starts, durations = rows[:, 0], rows[:, 1]
    if (untold := ~(durations >= 1)).any() and len(steps := np.diff(np.unique(starts))):
        lengths, counts = np.unique(steps, return_counts=True)
        durations[untold] = lengths[counts.argmax()]
        message = (
            "The feed does not say how long its readings are. They were taken as "
            f"{lengths[counts.argmax()] / 60:g} minutes, the usual time between them (`interval_minutes`)."
        )
        run.report(note("interval_assumed", message, where=where))
    return rows


def _rows_of(entry: Entry, length: int, where: str) -> NDArray[np.float64]:
    rows = np.array(entry.readings).reshape(-1, 4)
    firsts = [period.first for period in entry.periods]
    for period, own in zip(entry.periods, np.split(rows, firsts[1:]), strict=True):
        if np.isnan(own[:, 0]).any():
            _spread(own, period, period.length or length, where)
        own[~(own[:, 1] >= 1), 1] = period.length or length
    return rows


def _spread(rows: NDArray[np.float64], period: Period, length: float, where: str) -> None:
    """Readings without a timePeriod follow each other from their block's start, and so none may be absent."""
    length = length or (rows[0, 1] if rows[0, 1] >= 1 else period.duration / len(rows))
    starts = period.start + np.arange(len(rows)) * length
    fills = not period.duration or period.duration == length * len(rows)
    if not (period.start and length and fills and not length % 60) or (np.abs(rows[:, 0] - starts) > 0).any():
        message = (
            f"A block has {counted(len(rows), 'reading')}, not all with a start of their own, and they do not fill "
            "the block's interval, so their times are not known. Download the data again, or as CSV."
        )
        raise InputRefused(error("bad_reading", message, where=where))
    rows[:, 0], rows[:, 1] = starts, length
