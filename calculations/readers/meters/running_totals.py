"""A register's readings: asked about where a file does not declare them, and turned into each interval's energy."""

from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Finding, error, note, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.registers import advances, is_running_total


class Differences(NamedTuple):
    kwh: NDArray[np.float64]
    """For each reading. NaN where the register does not show it."""
    oddities: dict[str, NDArray[np.intp]]
    """The positions of the readings, by the code of the finding."""


def doubt_about(heading: str, starts: NDArray[np.int64], numbers: NDArray[np.float64], where: str) -> Finding | None:
    """A running total, summed as if it were each interval's energy, would be absurdly high."""
    named = bool(words.REGISTER_WORDS.search(words.words_of(heading)))
    first = np.diff(numbers[:2000][np.argsort(starts[:2000], kind="stable")])
    if not named and min(np.count_nonzero(first < 0), np.count_nonzero(first > 0)) > 400:
        return None
    order = np.argsort(starts, kind="stable")
    order = order[~np.isnan(numbers[order])]
    values = np.abs(numbers[order]) if np.fmax.reduce(numbers, initial=0) == 0 else numbers[order]
    if not is_running_total(values, starts[order], named=named):
        return None
    rises = np.diff(values)[np.diff(values) > 0]
    # Steps that are all alike are as often a made-up load as a register.
    if not named and np.ptp(rises) < 1e-6 * rises[0] and values.min() < 150 * rises[0]:
        message = "The values rise steadily, like a register's running total. They were read as each interval's own."
        return (note if (np.diff(values) < 0).any() else warning)("cumulative_assumed", message, where=where)
    message = "The values keep rising, like a register's running total. Say whether they are one (`cumulative`)."
    return error("cumulative_needed", message, where=where)


def differences(
    starts: NDArray[np.int64], ends: NDArray[np.int64], totals: NDArray[np.float64], zone: str, *, at_end: bool
) -> Differences:
    """A total is the register at its reading's start or, with `at_end`, at its end."""
    found = advances(totals)
    amounts, fresh = found.amounts, np.flatnonzero(found.restarted) + 1
    clock = ZoneInfo(zone)

    def at_midnight(positions: NDArray[np.intp]) -> NDArray[np.intp]:
        return positions[
            [f"{datetime.fromtimestamp(start, clock):%H%M}" == "0000" for start in starts[positions].tolist()]
        ]

    # A daily total that has counted something by its row for 00:00 is stamped with the start of what it counted.
    opening = at_midnight(fresh) if fresh.size else fresh
    if opening.size * 2 > fresh.size and np.median(totals[opening]) > np.median(np.nan_to_num(amounts)) / 5:
        at_end = True
    elif fresh.size and not at_end:
        opening = at_midnight(fresh - 1) + 1
    amounts[opening - 1] = totals[opening]
    amounts[ends[:-1] != starts[1:]] = np.nan
    if at_end:
        kwh = np.concatenate([[np.nan], amounts])[: len(totals)]
        kwh[opening] = totals[opening]
        if opening.size and at_midnight(np.zeros(1, np.intp)).size:
            kwh[0] = totals[0]
    else:
        kwh = np.append(amounts, np.nan)[: len(totals)]
    oddities = {
        "register_rolled_over": np.flatnonzero(found.rolled_over) + 1,
        "register_dropped_out": np.flatnonzero(found.dropped_out[:-1] & found.dropped_out[1:]) + 1,
        "register_stalled": _stalls(found.amounts) + 1,
        "register_fell": np.union1d(np.setdiff1d(fresh, opening), np.flatnonzero(found.jumped) + 1),
    }
    return Differences(kwh, oddities)


def _stalls(amounts: NDArray[np.float64]) -> NDArray[np.intp]:
    """The steps that follow a standstill and make up for it, in a register that otherwise keeps moving."""
    moving = amounts[amounts > 0]
    if not moving.size or len(moving) * 2 < len(amounts):
        return np.empty(0, np.intp)
    return np.flatnonzero((amounts[:-1] == 0) & (amounts[1:] > 2 * np.quantile(moving, 0.95, method="lower"))) + 1
