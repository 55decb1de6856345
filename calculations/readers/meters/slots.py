"""The columns of a table that has a row for each day: which part of the day each one holds."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from calculations.calendars.eastern import DAY
from calculations.readers.tables.stamps import time_of_day

_UNIT = re.compile(r"[(\[]?(?<![a-z])[km]?wh?(?![a-z])[)\]]?", re.IGNORECASE)
_REPEAT = re.compile(r"(?<=[\dm]) ?(x|\*|b|\(?dst\)?|\(2\))$")
_PREFIX = re.compile(r"(he|hb|hour ?(?:ending|beginning|end)?|hr|h|interval|int|i|period|p|value|v|q)?[ #]*(\d.*)")
_RANGE = re.compile(r"(.+?) ?(?:-|–|to) ?(.+)")
_FEWEST = 23


class Slots(NamedTuple):
    positions: list[int]
    starts: list[int]
    """Seconds after midnight."""
    seconds: int
    second_pass: list[bool]
    """The columns for the hour that fall repeats, such as `02X`."""
    counted: bool
    """Whether the headings count the day's intervals, of which there are more or fewer when the clock changes."""
    stamp: Literal["start", "end"] | None
    """What the headings name, where they show it."""


class _Label(NamedTuple):
    position: int
    value: float
    is_count: bool
    says: Literal["start", "end"] | None
    repeats: bool


def time_range(text: str) -> tuple[float, float] | None:
    """The start and length of `14:00-14:15`, in seconds."""
    if not (match := _RANGE.fullmatch(text)):
        return None
    start, end = time_of_day(match[1])[0], time_of_day(match[2])[0]
    return (start, (end - start) % DAY) if 0 < (end - start) % DAY <= 3600 else None


def find_slots(header: Sequence[str], stamp: str | None, *, fewest: int = _FEWEST) -> Slots | None:
    labels = [label for position, heading in enumerate(header) if (label := _label(position, heading))]
    if len(labels) < fewest or len({label.is_count for label in labels}) > 1:
        return None
    values = [label.value for label in labels]
    if values[-1] == 0 and values[0] > 0 and not labels[0].is_count:
        values[-1] = DAY
    different = sorted(set(values))
    steps = Counter(later - earlier for earlier, later in pairwise(different))
    if len(different) < fewest or not steps:
        return None
    step = int(steps.most_common(1)[0][0])
    if labels[0].is_count:
        per_hour = max(1, round(len(different) / 24))
        if step != 1 or 60 % per_hour or different[-1] > 25 * per_hour:
            return None
        step, values = 3600 // per_hour, [value * 3600 // per_hour for value in values]
    says = labels[0].says or ("start" if min(values) == 0 else "end" if max(values) >= DAY else None)
    starts = [int(value) - step * ((says or stamp) == "end") for value in values]
    second = [label.repeats or starts[at] in starts[:at] for at, label in enumerate(labels)]
    counted = labels[0].is_count or max(starts) >= DAY
    return Slots([label.position for label in labels], starts, step, second, counted, says)


def _label(position: int, heading: str) -> _Label | None:
    text, repeats = _REPEAT.subn("", _UNIT.sub("", heading.replace("_", " ")).strip().lower())
    if not (match := _PREFIX.fullmatch(text)):
        return None
    prefix, rest = match[1] or "", match[2]
    says: Literal["start", "end"] | None = None
    if prefix == "he" or "end" in prefix:
        says = "end"
    elif prefix == "hb" or "begin" in prefix:
        says = "start"
    if span := time_range(rest):
        return _Label(position, span[0], False, "start", bool(repeats))
    if re.fullmatch("[0-9]{1,3}", rest):
        return _Label(position, int(rest), True, says, bool(repeats))
    seconds = time_of_day(rest)[0]
    return None if math.isnan(seconds) else _Label(position, seconds, False, says, bool(repeats))
