"""One channel's stamps as interval starts in UTC, with what is odd about them gathered for the whole table."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.findings import Severity
from calculations.readers.meters.clock import Clock
from calculations.readers.meters.intervals import lengths_of
from calculations.readers.meters.times import Times
from calculations.readers.tables import Placed, Table, wall_to_utc


class Timing(NamedTuple):
    starts: NDArray[np.int64]
    seconds: NDArray[np.int64] | int
    skipped: NDArray[np.intp]
    alone: NDArray[np.intp]


class Timer:
    def __init__(self, table: Table, times: Times, clock: Clock) -> None:
        self._table, self._times, self._clock = table, times, clock
        self._has_offsets = not np.isnan(times.stamps.offset).all()
        self._odd_rows: dict[str, list[NDArray[np.int32]]] = defaultdict(list)
        self._latest: tuple[Any, Timing] | None = None

    def place(self, which: Any, values: NDArray[np.float64], rows: NDArray[np.int32], *, power: bool) -> Timing:
        """`which` picks the channel's readings, and `values` and `rows` are theirs."""
        times = self._times
        # The meters of one table mostly have the same stamps, and then share one answer.
        codes = times.codes[which] if times.codes is not None and times.seconds is None else None
        if (
            codes is not None
            and self._latest
            and not self._clock.zones_by_row
            and np.array_equal(codes, self._latest[0])
        ):
            timing = self._latest[1]
        else:
            timing = self._timing(which, None if power else values)
            self._latest = (codes, timing) if isinstance(timing.seconds, int) else None
        for name, positions in (("skipped", timing.skipped), ("alone", timing.alone)):
            self._odd_rows[name].append(rows[positions[~np.isnan(values[positions])]])
        return timing

    def report(self) -> None:
        faults, none = self._table.faults, np.empty(0, np.int32)
        skipped, alone = (np.concatenate([none, *self._odd_rows[name]]) for name in ("skipped", "alone"))
        if self._clock.zone_from == "assumed":
            message = (
                "The stamps run through the spring change to daylight saving time without skipping the hour, so the "
                "clock is not Eastern prevailing time. It may be standard time all year. Say which clock it is "
                "(`timezone`: Etc/GMT+5 for Eastern standard time)."
            )
            faults.add("timezone_needed", message, skipped)
        else:
            message = f"Left out: this time does not exist in {self._clock.zone}, where the clock skips it in spring."
            faults.add("skipped_hour", message, skipped, severity=Severity.WARNING)
        message = "The clock shows this time twice in fall, and the file has it once. It was taken as the first."
        faults.add("repeated_hour", message, alone, severity=Severity.NOTE)

    def _timing(self, which: Any, energy: NDArray[np.float64] | None) -> Timing:
        times, zone, ends = self._times, self._clock.zone_of(which), self._clock.stamp == "end"
        wall: NDArray[np.int64] = times.each(times.stamps.wall, which)
        none = np.empty(0, np.intp)
        second = None if times.second_pass is None else times.second_pass[which]
        if self._has_offsets or self._clock.zone is None:
            offset = times.each(times.stamps.offset, which)
            placed = wall_to_utc(wall, zone, second)
            bare = np.isnan(offset)
            utc: NDArray[np.int64] = np.where(bare, placed.utc, wall - np.nan_to_num(offset).astype(np.int64))
            seconds = self._lengths(which, utc, energy)
            odd = (np.flatnonzero(mask & bare) for mask in (placed.skipped, placed.alone))
            return Timing(utc - seconds if ends else utc, seconds, *odd)
        seconds = self._lengths(which, wall, energy)
        starts = wall - seconds if ends else wall
        placed = wall_to_utc(starts, zone, second)
        if ends and second is None and times.midnight is None and _clashes(placed):
            # Some meters stamp 03:00 on the interval that ends as the clock jumps there from 02:00.
            instants = wall_to_utc(wall, zone)
            if not _clashes(instants):
                return Timing(instants.utc - seconds, seconds, none, np.flatnonzero(instants.alone))
        if np.min(seconds) >= DAY:
            seconds = wall_to_utc(starts + seconds, zone).utc - placed.utc
        return Timing(placed.utc, seconds, np.flatnonzero(placed.skipped), np.flatnonzero(placed.alone))

    def _lengths(
        self, which: Any, stamps: NDArray[np.int64], energy: NDArray[np.float64] | None
    ) -> NDArray[np.int64] | int:
        stated, minutes = self._times.seconds, self._table.source.interval_minutes
        if stated is not None:
            return stated if isinstance(stated, int) else stated[which]
        if minutes:
            return minutes * 60
        sign = -1 if self._clock.stamp == "end" else 1
        lengths = lengths_of(sign * stamps, energy)
        if len(stamps) < 3:
            # Too few to show their interval, so the table's other meters do.
            overall = lengths_of(self._times.stamps.wall[self._times.stamps.valid], None)
            lengths = overall if isinstance(overall, int) else lengths
        # Stamps hours apart may as well be a few hours picked from many. Only whole days speak for themselves.
        if lengths is None or (
            np.min(lengths) > HOUR and (self._times.each(self._times.stamps.wall, which) % DAY).any()
        ):
            message = (
                "The stamps are too few or too far apart to show how long a reading is. Give its length in minutes "
                "(`interval_minutes`)."
            )
            raise self._table.faults.refusal("interval_needed", message)
        return lengths


def _clashes(placed: Placed) -> bool:
    if placed.skipped.any():
        return True
    return not (np.diff(placed.utc) > 0).all() and not np.diff(np.sort(placed.utc, kind="stable")).all()
