"""A month's data as arrays with one place for each of its hours. NaN is an hour that has no usable value."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.windows import on_the_clock
from calculations.readers.series import Series
from calculations.wording import listed

Loads = NDArray[np.float64]
Mask = NDArray[np.bool_]
Starts = NDArray[np.int64]


def loads_in(hours: Starts, series: Series) -> Loads:
    """The series' kW in each of the hours that it has complete."""
    complete = series.hourly()
    _, places, found = np.intersect1d(hours, complete.starts, assume_unique=True, return_indices=True)
    kw = np.full(len(hours), np.nan)
    kw[places] = complete.kw[found]
    return kw


def total_of_known(loads: Iterable[Loads]) -> Loads:
    """Hour by hour, the sum of those that have a value; NaN where none has."""
    stacked = np.array(list(loads))
    return np.where(np.isnan(stacked).all(axis=0), np.nan, np.nansum(stacked, axis=0))


def times_listed(starts: Starts) -> str:
    """`Jul 2 14:00, Jul 2 15:00 and 3 more`, on the Eastern clock."""
    shown = [f"{at:%b} {at.day} {at:%H:%M}" for at in map(on_the_clock, starts[:4].tolist())]
    return listed([*shown, *starts[4:]], most=4)
