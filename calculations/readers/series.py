"""One meter's readings, whatever file they came from. Times are interval starts, in seconds since 1970 UTC."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN, HOUR

Direction = Literal["delivered", "received"]


class Hourly(NamedTuple):
    starts: NDArray[np.int64]
    kw: NDArray[np.float64]


class Lengths(NamedTuple):
    starts: NDArray[np.int64]
    seconds: NDArray[np.int64]


class Gaps(NamedTuple):
    starts: NDArray[np.int64]
    readings: NDArray[np.int64]
    """How many are missing from each start on."""

    def within(self, most: int) -> "Gaps":
        """Without the longest, for as many as must go to leave at most this many readings."""
        by_length = np.argsort(self.readings, kind="stable")
        kept = np.sort(by_length[np.cumsum(self.readings[by_length]) <= most])
        return Gaps(self.starts[kept], self.readings[kept])

    def starts_of_readings(self, seconds: int, most: int) -> NDArray[np.int64]:
        """The start of each missing reading, up to `most` of them."""
        before = np.cumsum(self.readings) - self.readings
        counts = np.minimum(self.readings, (most - before).clip(min=0))
        return np.repeat(self.starts - before * seconds, counts) + np.arange(counts.sum()) * seconds


@dataclass(frozen=True)
class Series:
    """What is known of single readings is kept by their starts, so `replace` may cut `starts` and `kwh` alone."""

    id: str
    """The meter's name in the file; empty where the file names none."""
    direction: Direction
    interval_minutes: int
    """The usual length of a reading. `seconds` has each one's own."""
    starts: NDArray[np.int64]
    """In order, each once, and never overlapping. A missing reading has no entry."""
    kwh: NDArray[np.float64]
    where: str
    """The file and rows that it was read from."""
    zeros_confirmed: bool = False
    other_lengths: Lengths | None = None
    """The readings that are not `interval_minutes` long."""
    estimates: Mapping[str, NDArray[np.int64]] = field(default_factory=dict)
    """The starts of the readings that the file marks as estimated, by the method of estimating."""
    paths: tuple[str, ...] = ()
    """Of the sources that have readings of it."""
    timezone: str = EASTERN.key
    """The clock at the meter, as far as the file shows it."""

    @property
    def seconds(self) -> NDArray[np.int64]:
        seconds = np.full(len(self.starts), self.interval_minutes * 60)
        if self.other_lengths:
            _, ours, theirs = np.intersect1d(self.starts, self.other_lengths.starts, True, return_indices=True)
            seconds[ours] = self.other_lengths.seconds[theirs]
        return seconds

    @property
    def kw(self) -> NDArray[np.float64]:
        """Mean load over each reading."""
        return self.kwh * HOUR / self.seconds

    @property
    def estimated(self) -> NDArray[np.bool_]:
        return np.isin(self.starts, np.concatenate([self.starts[:0], *self.estimates.values()]))

    def gaps(self) -> Gaps:
        """What is missing between the first reading and the last, counted in readings of the usual length."""
        ends, length = (self.starts + self.seconds)[:-1], self.interval_minutes * 60
        found = np.flatnonzero(ends < self.starts[1:])
        return Gaps(ends[found], np.rint((self.starts[found + 1] - ends[found]) / length).clip(min=1).astype(np.int64))

    def hourly(self, *, partial: bool = False) -> Hourly:
        """Mean load in each complete hour. With `partial`, an hour's missing readings count as 0 kWh.

        A reading across the turn of an hour is shared in proportion. One longer than an hour gives no hour at all,
        since it does not say when the energy was used.
        """
        length = self.interval_minutes * 60
        hours = self.starts // HOUR * HOUR
        if not len(hours):
            return Hourly(hours, self.kwh)
        if self.other_lengths or (self.starts - hours).max() + length > HOUR:
            hours, kwh, covered = self._shared_among_hours(hours)
        elif length == HOUR:
            return Hourly(hours, self.kwh)
        else:
            firsts = np.flatnonzero(np.concatenate([[True], hours[1:] != hours[:-1]]))
            covered = np.diff(firsts, append=len(hours)) * length
            hours, kwh = hours[firsts], np.add.reduceat(self.kwh, firsts)
        keep = (covered >= HOUR) | partial
        return Hourly(hours[keep], kwh[keep])

    def _shared_among_hours(
        self, hours: NDArray[np.int64]
    ) -> tuple[NDArray[np.int64], NDArray[np.float64], NDArray[np.int64]]:
        seconds = self.seconds
        inside = np.minimum(seconds, hours + HOUR - self.starts)
        parts = np.concatenate([inside, seconds - inside])
        used = (parts > 0) & np.tile(seconds <= HOUR, 2)
        found, index = np.unique(np.concatenate([hours, hours + HOUR])[used], return_inverse=True)
        kwh = np.bincount(index, (np.tile(self.kwh, 2) * (parts / np.tile(seconds, 2)))[used])
        return found, kwh.astype(np.float64), np.bincount(index, parts[used]).astype(np.int64)
