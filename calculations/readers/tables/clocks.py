"""From what a clock showed to UTC, through the hour that spring skips and the hour that fall repeats."""

import re
from bisect import bisect_left
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_HOURS_AHEAD = {
    "z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5,
    "mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "cet": 1, "cest": 2,
}  # fmt: skip
_OFFSET = r"([-+−])\s?(\d\d?)(?::?(\d\d))?"
_ZONE_WORDS = {
    r"eastern standard|est": "Etc/GMT+5",
    r"ept|et|eastern( prevailing| time)|us eastern|est edt|new york": "America/New_York",
    r"cpt|central( prevailing| time)|us central|cst cdt": "America/Chicago",
    r"ppt|pacific( prevailing| time)|us pacific|pst pdt": "America/Los_Angeles",
    r"mpt|mountain( prevailing| time)|us mountain|mst mdt": "America/Denver",
    r"mountain standard|mst|arizona": "Etc/GMT+7",
    r"cdt": "Etc/GMT+5",
    r"mdt": "Etc/GMT+6",
    r"pdt": "Etc/GMT+7",
    r"central standard|cst": "Etc/GMT+6",
    r"pacific standard|pst": "Etc/GMT+8",
    r"edt": "Etc/GMT+4",
    r"utc|gmt": "UTC",
}


class Placed(NamedTuple):
    utc: NDArray[np.int64]
    skipped: NDArray[np.bool_]
    """In the hour that the clock skipped. These have no time, and are to be left out."""
    alone: NDArray[np.bool_]
    """In the repeated hour with nothing to tell which of the two, and so taken as the first."""


class Change(NamedTuple):
    """A change of the clock: from `start` to `end` are the clock times that it skips or repeats."""

    start: int
    end: int
    offset_before: int
    offset_after: int

    @property
    def skips(self) -> bool:
        return self.offset_after > self.offset_before


def offset_of(text: str) -> float | None:
    """Seconds ahead of UTC of `Z`, `-05:00`, `GMT-0500` or `EST`."""
    text = text.strip(" ()").lower()
    if text in _HOURS_AHEAD:
        return _HOURS_AHEAD[text] * 3600
    match = re.fullmatch(rf"(?:utc|gmt)? ?{_OFFSET}(?: ?(?:[a-z]{{3,4}}|\[.*\]))?", text)
    if not match or int(match[2]) > 14 or int(match[3] or 0) > 59:
        return None
    return (1 if match[1] == "+" else -1) * (int(match[2]) * 3600 + int(match[3] or 0) * 60)


def zone_named_in(text: str) -> str | None:
    """The zone that a heading or a title names, as in `Date Time, GMT-07:00` or `datetime_beginning_ept`."""
    # Windows names a clock that changes by its winter offset: (UTC-05:00) Eastern Time (US & Canada).
    text = re.sub(r"\((?:UTC|GMT)[^)]*\)(?= ?(?:Eastern|Central|Mountain|Pacific) Time)", "", text)
    if match := re.search(rf"(?:utc|gmt) ?{_OFFSET}", text.lower()):
        hours, part = divmod(offset_of(match[0]) or 0, 3600)
        return f"Etc/GMT{-int(hours):+}" if not part and -12 <= hours <= 14 else None
    words = " ".join(re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()))
    found = [
        (len(match[0]), zone) for each, zone in _ZONE_WORDS.items() if (match := re.search(rf"\b({each})\b", words))
    ]
    return max(found)[1] if found else None


def clock_changes(zone: str, wall: NDArray[np.int64]) -> list[Change]:
    """The zone's changes in the years that the clock times span."""
    first, last = (datetime.fromtimestamp(int(time), UTC).year for time in (wall.min(), wall.max()))
    return [change for year in range(first, last + 1) for change in _changes_in(zone, year)]


@lru_cache(maxsize=2048)
def _changes_in(zone: str, year: int) -> list[Change]:
    new_year, step = int(datetime(year, 1, 1, tzinfo=UTC).timestamp()), 5 * DAY
    changes = []
    for start in range(new_year, new_year + 365 * DAY, step):
        before, after = _offset_at(zone, start), _offset_at(zone, start + step)
        if before != after:
            at = _first_moment_with(after, zone, range(start, start + step + 1))
            changes.append(Change(at + min(before, after), at + max(before, after), before, after))
    return changes


def _first_moment_with(offset: int, zone: str, moments: range) -> int:
    return moments[bisect_left(moments, True, key=lambda moment: _offset_at(zone, moment) == offset)]


def _offset_at(zone: str, moment: int) -> int:
    offset = (_EPOCH + timedelta(seconds=moment)).astimezone(ZoneInfo(zone)).utcoffset()
    return int(offset.total_seconds()) if offset else 0


def wall_to_utc(wall: NDArray[np.int64], zone: str, second: NDArray[np.bool_] | None = None) -> Placed:
    """One series' clock times, in the file's order, which is what tells the two repeated hours apart.

    `second` marks the times that the file itself puts in the second of them.
    """
    skipped, alone = np.zeros(len(wall), bool), np.zeros(len(wall), bool)
    if not len(wall):
        return Placed(wall, skipped, alone)
    changes = clock_changes(zone, wall)
    if not changes:
        return Placed(wall - _offset_at(zone, int(wall[0])), skipped, alone)
    # Even stretches lie between changes, and odd ones inside a change.
    stretch = np.searchsorted([edge for change in changes for edge in change[:2]], wall, side="right")
    offsets = np.array([*(change.offset_before for change in changes for _ in range(2)), changes[-1].offset_after])
    utc = wall - offsets[stretch]
    inside = np.flatnonzero((stretch & 1).astype(bool))
    jumps = np.array([change.offset_after - change.offset_before for change in changes])[stretch[inside] // 2]
    skipped[inside[jumps > 0]] = True
    repeated = inside[jumps < 0]
    later, alone[repeated] = _tell_apart(wall, repeated)
    if second is not None:
        marked = np.isin(wall[repeated] // DAY, wall[second] // DAY)
        later, alone[repeated] = np.where(marked, second[repeated], later), alone[repeated] & ~marked
    utc[repeated[later]] -= jumps[jumps < 0][later]
    return Placed(utc, skipped, alone)


def _tell_apart(wall: NDArray[np.int64], repeated: NDArray[np.intp]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """For the positions in a repeated hour: which are in its second passing, and which stand alone."""
    later, alone = np.zeros(len(repeated), bool), np.zeros(len(repeated), bool)
    if not repeated.size:
        return later, alone
    newest_first = np.count_nonzero(wall[1:] < wall[:-1]) > np.count_nonzero(wall[1:] > wall[:-1])
    days = wall[repeated] // DAY
    for day in np.unique(days):
        night = np.flatnonzero(days == day)[:: -1 if newest_first else 1]
        times = wall[repeated[night]]
        turns = np.flatnonzero(np.diff(times) < 0)
        _, kinds, counts = np.unique(times, return_inverse=True, return_counts=True)
        copies = np.count_nonzero(wall == times.min() - 3600)
        if copies > 1 and counts.max() <= copies:
            alone[night] = True  # The whole night is there twice, so these are copies and not a second hour.
        elif len(turns) == 1 and np.ptp(repeated[night]) == len(night) - 1:
            later[night[turns[0] + 1 :]] = True
        else:
            order = np.argsort(times, kind="stable")
            earlier_copies = np.arange(len(times)) - np.searchsorted(times[order], times[order])
            later[night[order]], alone[night] = earlier_copies % 2 == 1, counts[kinds] == 1
    return later, alone
