"""What is odd about single readings, reported by their rows or, in a file without rows, by their times."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN
from calculations.findings import Finding, Severity
from calculations.readers.meters.readings import Readings
from calculations.run import Run
from calculations.wording import counted, listed

_KINDS = {
    "duplicates_needed": (
        Severity.ERROR,
        "One interval has different values. Remove the wrong rows, or say whether the first, the last or their mean "
        "counts (`duplicates`). If the rows are from different meters, name each one (`meter_id`).",
    ),
    "duplicates_resolved": (Severity.WARNING, "One interval has different values. It was settled as was asked."),
    "duplicates_merged": (Severity.NOTE, "The interval is there more than once, with one value. It counts once."),
    "overlap": (
        Severity.ERROR,
        "The readings overlap: one starts before the other ends. Check the stamps, or give the length of a reading "
        "(`interval_minutes`).",
    ),
    "register_fell": (Severity.WARNING, "The register goes back or leaps here, so the interval counts as missing."),
    "register_dropped_out": (
        Severity.WARNING,
        "The register drops out here and comes back, so the intervals on both sides count as missing.",
    ),
    "register_stalled": (
        Severity.WARNING,
        "The register stands still and then catches up here. The total is right, but its hours may not be.",
    ),
    "register_rolled_over": (Severity.NOTE, "The register rolls over here. The energy was counted across it."),
    "stray_date": (Severity.WARNING, "The reading lies over a year from all the others. Check its date."),
    "spike": (Severity.WARNING, "The value is over 100 times the meter's usual highest. It was used; check it."),
}


class Oddities:
    """Gathered over all meters, so that each kind is one finding for each file."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str, str | None], list[tuple[Readings, NDArray[np.intp]]]] = defaultdict(list)

    def add(self, code: str, parts: Sequence[Readings], positions: NDArray[np.intp]) -> None:
        """`positions` count through the parts laid end to end."""
        first = 0
        for part in parts:
            own = positions[(positions >= first) & (positions < first + len(part.starts))] - first
            if own.size:
                self._found[code, part.faults.file, part.faults.sheet].append((part, own))
            first += len(part.starts)

    def report(self, run: Run) -> None:
        for (code, _, _), found in self._found.items():
            (severity, message), faults = _KINDS[code], found[0][0].faults
            if rows := [part.rows[own] for part, own in found if part.rows is not None]:
                faults.add(code, message, np.concatenate(rows), severity=severity)
                continue
            starts = np.unique(np.concatenate([part.starts[own] for part, own in found]))
            times = [f"{datetime.fromtimestamp(start, EASTERN):%Y-%m-%d %H:%M %Z}" for start in starts[:4].tolist()]
            where = f"{faults.where()}, {counted(len(starts), 'reading')}, from {listed(times)}"
            run.report(Finding(code=code, severity=severity, message=message, where=where))
