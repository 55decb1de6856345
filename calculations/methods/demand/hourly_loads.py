"""A registration's load by the hour, in a tenth of the memory of a dictionary."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from calculations.readers.series import Series


class HourlyLoad(Mapping[int, float]):
    """The kW of the hours that are complete on every meter. §K: one customer's export offsets nobody's load."""

    def __init__(self, meters: Sequence[Series]) -> None:
        first, *others = (series.hourly() for series in meters)
        starts, kw = first.starts, first.kw.clip(min=0)
        for hourly in others:
            starts, ours, theirs = np.intersect1d(starts, hourly.starts, assume_unique=True, return_indices=True)
            kw = kw[ours] + hourly.kw[theirs].clip(min=0)
        # Unlike an array, a memory view gives plain numbers, and gives them fast.
        self._starts, self._kw = starts.data, kw.data

    def __getitem__(self, hour: int) -> float:
        at = bisect_left(self._starts, hour)
        if at == len(self._starts) or self._starts[at] != hour:
            raise KeyError(hour)
        return self._kw[at]

    def __iter__(self) -> Iterator[int]:
        return iter(self._starts)

    def __len__(self) -> int:
        return len(self._starts)
