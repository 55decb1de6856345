"""From a logger's rows to the stretches of time that they describe."""

import numpy as np
from numpy.typing import NDArray

from calculations.readers.loggers.log import Spans

_REGULAR_SHARE = 0.8
_READINGS_MISSED = 2
"""A reading stands in for up to this many missed ones. After a longer silence, nothing is known."""


def in_order(times: NDArray[np.int64]) -> NDArray[np.intp]:
    """Rows with one time keep their order of events, also in a file that has the newest first."""
    steps = np.diff(times)
    positions = np.arange(len(times))[:: -1 if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0) else 1]
    return positions[np.argsort(times[positions], kind="stable")]


def usual_interval(times: NDArray[np.int64]) -> int | None:
    """None where the logger writes a row on each change, and not by the clock."""
    steps = np.diff(np.unique(times))
    if len(steps) < 3:
        return None
    usual = int(np.median(steps))
    return usual if np.mean(np.abs(steps - usual) <= usual / 20) >= _REGULAR_SHARE else None


def held(times: NDArray[np.int64], values: NDArray[np.float64], last: int, interval: int | None = None) -> Spans:
    """Each value holds until the next, and the record ends at `last`. NaN is a value that is not known."""
    ends = np.append(times[1:], last)
    if interval:
        ends = np.where(ends - times > (_READINGS_MISSED + 1) * interval, times + interval, ends)
    return _known(Spans(times, ends, values))


def averaged(times: NDArray[np.int64], values: NDArray[np.float64], interval: int, *, at_end: bool) -> Spans:
    """Each value describes the interval that starts, or ends, at its time."""
    starts = times - interval if at_end else times
    return _known(Spans(starts, np.minimum(starts + interval, np.append(starts[1:], starts[-1] + interval)), values))


def _known(spans: Spans) -> Spans:
    return spans.only((spans.seconds > 0) & ~np.isnan(spans.values))
