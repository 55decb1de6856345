"""Knowing a run of readings again, under any date, meter, interval, unit or multiplier.

A run's key is the pattern of its bends: whether each load lies above the line between its neighbors. In a real load
that is mostly noise, and scaling does not change it. A series keeps the runs with the lowest keys, so two series that
share a stretch keep the same runs of it, wherever it lies in each.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR
from calculations.readers.series import Series
from calculations.traits.records import LIKENESS, RUN

_FEWEST_LEVELS = 20
"""A timer or a battery on a schedule repeats itself honestly, and has few distinct loads."""
_MOST_PAIRS = 2000
_LARGEST_KW = 1e12
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Repeats(NamedTuple):
    hours: int
    first: tuple[int, int] | None


class Runs:
    def __init__(self, series: Series) -> None:
        """Estimates are left out, since copying a like day is an accepted way to make them."""
        starts, kw = series.hourly()
        measured = ~np.isin(starts, series.starts[series.estimated] // HOUR * HOUR) & (np.abs(kw) < _LARGEST_KW)
        starts, kw = starts[measured], kw[measured]
        moved = np.diff(kw, prepend=np.nan) != 0
        self.starts, self.kw = starts[moved], kw[moved]
        self.keys = _keys(self.kw)

    def loads(self, positions: NDArray[np.intp]) -> NDArray[np.float64]:
        return sliding_window_view(self.kw, RUN)[positions] if len(positions) else np.empty((0, RUN))

    def lowest(self, most: int) -> NDArray[np.intp]:
        """The positions of the runs to keep."""
        firsts = np.unique(self.keys, return_index=True)[1][: 4 * most]
        return firsts[_varied(self.loads(firsts))][:most]

    def repeats(self) -> Repeats:
        order = np.argsort(self.keys, kind="stable")
        twice = np.flatnonzero(np.diff(self.keys[order]) == 0)
        twice = twice[np.argsort(order[twice + 1])][:: len(twice) // _MOST_PAIRS + 1]
        earlier, later = order[twice], order[twice + 1]
        copies = _varied(self.loads(later)) & _same(self.loads(earlier), self.loads(later))
        if not copies.any():
            return Repeats(0, None)
        earlier, later = earlier[copies], later[copies]
        hours = int(np.diff(later).clip(max=RUN).sum()) + RUN
        return Repeats(hours, (int(self.starts[earlier[0]]), int(self.starts[later[0]])))


def _keys(kw: NDArray[np.float64]) -> NDArray[np.int64]:
    count = len(kw) - RUN + 1
    if count < 1:
        return np.empty(0, np.int64)
    bends = (np.diff(kw, 2) > 1e-9 * np.abs(kw[1:-1])).astype(np.uint64)
    pattern = np.zeros(count, np.uint64)
    for place in range(RUN - 2):
        pattern |= bends[place : place + count] << np.uint64(place)
    return ((pattern * _MIXER) >> np.uint64(1)).astype(np.int64)


def _varied(runs: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.asarray((np.diff(np.sort(runs), axis=1) > 0).sum(axis=1) + 1 >= _FEWEST_LEVELS)


def _same(x: NDArray[np.float64], y: NDArray[np.float64]) -> NDArray[np.bool_]:
    """`same_run`, for many pairs."""
    if not len(x):
        return np.zeros(0, bool)
    x, y = (each - each.mean(axis=1, keepdims=True) for each in (x, y))
    scale = (x * y).sum(axis=1) / (x * x).sum(axis=1).clip(min=1e-300)
    left = np.sqrt(((y - scale[:, None] * x) ** 2).mean(axis=1))
    return np.asarray(left < LIKENESS * np.sort(np.abs(np.diff(y, 2)))[:, RUN // 4])
