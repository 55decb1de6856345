"""One logger's record, however its file was laid out."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Signal(StrEnum):
    """What a logger records, from the most direct evidence of running time to the least."""

    STATE = "state"
    SHARE = "share"
    LIGHT = "light"
    CURRENT = "current"
    POWER = "power"
    LEVEL = "level"

    @property
    def needs_threshold(self) -> bool:
        return self not in (Signal.STATE, Signal.SHARE)


class Spans(NamedTuple):
    """Stretches of time in order, none overlapping, each with one value. Times are seconds since 1970 UTC."""

    starts: NDArray[np.int64]
    ends: NDArray[np.int64]
    values: NDArray[np.float64]

    @property
    def seconds(self) -> NDArray[np.int64]:
        return self.ends - self.starts

    def only(self, keep: NDArray[np.bool_]) -> "Spans":
        return Spans(self.starts[keep], self.ends[keep], self.values[keep])

    def within(self, first: int, last: int) -> "Spans":
        clipped = Spans(self.starts.clip(first, last), self.ends.clip(first, last), self.values)
        return clipped.only(clipped.seconds > 0)

    def shifted(self, seconds: int) -> "Spans":
        return Spans(self.starts + seconds, self.ends + seconds, self.values)

    def total_until(self, moments: NDArray[np.int64]) -> NDArray[np.float64]:
        """Value × seconds, summed from the start of the record to each moment."""
        if not len(self.starts):
            return np.zeros(len(moments))
        at = (np.searchsorted(self.starts, moments, side="right") - 1).clip(0)
        before = np.concatenate([[0.0], np.cumsum(self.values * self.seconds)])
        return before[at] + self.values[at] * (moments - self.starts[at]).clip(0, self.seconds[at])

    def totals(self, starts: NDArray[np.int64], seconds: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For windows of one length: value × seconds in each, and the seconds of each that were recorded."""
        recorded = self._replace(values=np.ones(len(self.starts)))
        total, covered = (each.total_until(starts + seconds) - each.total_until(starts) for each in (self, recorded))
        return total, covered


class Event(NamedTuple):
    """Something that the logger noted about itself, such as a button press."""

    at: int
    name: str
    low_battery: bool


@dataclass(frozen=True)
class Log:
    id: str
    serial: str
    aliases: tuple[str, ...]
    """Its other names, by which a sample may know it: title, channel label, file and folder."""
    files: tuple[str, ...]
    channel: str
    """The heading of the column that was read."""
    circuit: str
    """Tells the channels of one logger apart; empty where it has one."""
    signal: Signal
    unit: str
    clock: str
    """The time zone that its stamps were read in; empty where each stamp has an offset."""
    spans: Spans
    interval: int | None = None
    """Seconds between readings, where they are regular."""
    events: tuple[Event, ...] = ()
