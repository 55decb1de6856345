"""One meter's readings, whatever file they came from. Times are interval starts, in seconds since 1970 UTC."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

HOUR = 3600


class Hourly(NamedTuple):
    starts: NDArray[np.int64]
    kw: NDArray[np.float64]


@dataclass(frozen=True)
class Series:
    id: str
    """The meter's name in the file; empty where the file names none."""
    direction: Literal["delivered", "received"]
    interval_minutes: int
    starts: NDArray[np.int64]
    """In order, each once. A missing reading has no entry."""
    kwh: NDArray[np.float64]
    where: str
    """The file and rows that it was read from."""
    zeros_confirmed: bool = False

    def hourly(self, *, partial: bool = False) -> Hourly:
        """Mean load in each complete hour. With `partial`, an hour's missing readings count as 0 kWh."""
        hours, index, counts = np.unique(self.starts // HOUR * HOUR, return_inverse=True, return_counts=True)
        kw = np.bincount(index, weights=self.kwh).astype(np.float64)
        keep = (counts * self.interval_minutes >= 60) | partial
        return Hourly(hours[keep], kw[keep])
