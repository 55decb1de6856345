"""Which clock a table's stamps are on, and which end of the interval they name."""

import re
from dataclasses import dataclass, replace
from typing import Literal
from zoneinfo import available_timezones

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.findings import note, warning
from calculations.readers.meters.readings import Basis
from calculations.readers.meters.times import Times
from calculations.readers.tables import Cells, Table, zone_named_in
from calculations.readers.tables.clocks import clock_changes


@dataclass(frozen=True)
class Clock:
    zone: str | None
    """None where every stamp has its own offset."""
    zone_from: Basis
    stamp: Literal["start", "end"]
    stamp_from: Basis


def clock_of(table: Table, cells: Cells, roles: dict[str, int], times: Times) -> Clock:
    return Clock(*_zone(table, cells, roles, times), *_stamp(table, times))


def _zone(table: Table, cells: Cells, roles: dict[str, int], times: Times) -> tuple[str | None, Basis]:
    if not np.isnan(times.stamps.offset[times.stamps.valid]).any():
        return None, "file"
    headings = [table.header[roles[name]] for name in ("timestamp", "time", "hour", "date") if name in roles]
    lines = [line for row in table.preamble if re.search(r"time|zone|\btz\b", line := " ".join(row), re.IGNORECASE)]
    cells_of_zone = cells[roles["timezone"]].distinct()[0].to_pylist() if "timezone" in roles else []
    texts = headings + (cells_of_zone if len(cells_of_zone) == 1 else []) + lines
    text, named = next(((text, zone) for text in texts if (zone := _zone_in(text))), ("", None))
    if given := table.source.timezone:
        if named and named != given and named != "Etc/GMT+5":
            message = f"The file names the clock {named}, but the stamps were read as {given}, as the timezone says."
            table.run.report(warning("timezone_differs", message, where=table.where))
        return given, "option"
    if named and re.search(r"(?<![a-z])[ecp][sd]t(?![a-z])", text.lower()) and named.startswith("Etc/"):
        _check_fixed_clock(table, times, named)
    if named:
        return named, "file"
    message = "The file names no time zone, so its stamps were read as Eastern prevailing time."
    table.run.report(note("timezone_assumed", message, where=table.where))
    return EASTERN.key, "assumed"


def _zone_in(text: str) -> str | None:
    name = re.search(r"[A-Z][A-Za-z]+(/[A-Z][\w+-]+)+", text)
    return name[0] if name and name[0] in available_timezones() else zone_named_in(text)


def _check_fixed_clock(table: Table, times: Times, zone: str) -> None:
    """Many write EST for a clock that changes."""
    wall = times.stamps.wall[times.stamps.valid]
    for change in clock_changes(EASTERN.key, wall):
        around = np.isin(change.start + HOUR * np.arange(-1, 3), wall)
        if change.skips and around[0] and around[3] and not around[1:3].all():
            message = (
                "The file says that its clock never changes, yet it skips the hour that daylight saving time skips. "
                "Give the timezone, such as America/New_York."
            )
            raise table.faults.refusal("timezone_needed", message)
    message = (
        f"The file's clock was read as the same all year ({zone}), as its heading says. "
        "If it follows daylight saving time, give the timezone, such as America/New_York."
    )
    table.run.report(warning("timezone_assumed", message, where=table.where))


def _stamp(table: Table, times: Times) -> tuple[Literal["start", "end"], Basis]:
    if times.stamp == "both" or table.source.cumulative:
        return "start", "file"
    if given := table.source.stamp:
        if times.stamp not in (None, given):
            message = f"The file's stamps look like interval {times.stamp}s, but were read as {given}s, as asked."
            table.run.report(warning("stamp_differs", message, where=table.where))
        return given, "option"
    titles = " ".join(cell for row in table.preamble for cell in row).lower()
    if times.stamp == "end" or (not times.stamp and re.search(r"(hour|interval|period)[ -]ending(?! *:? *\d)", titles)):
        return "end", "file"
    if times.stamp:
        return "start", "file"
    message = "The file does not say whether a stamp is its interval's start or end. It was read as the start."
    table.run.report(note("stamp_assumed", message, where=table.where))
    return "start", "assumed"


def recounted(
    times: Times, clock: Clock, filled: NDArray[np.bool_], has_value: NDArray[np.bool_]
) -> tuple[Times, NDArray[np.bool_]]:
    """Clock times for the days on which a table counts 23 or 25 hours, and the readings that no day has room for.

    `filled` are the readings that are not blank, and `has_value` those that are not zero either.
    """
    stamps = times.stamps
    extra = np.zeros(len(has_value), bool) if times.second_pass is None else times.second_pass.copy()
    if (times.midnight is None and times.second_pass is None) or not clock.zone or not stamps.valid.any():
        return times, np.zeros(len(has_value), bool)
    back = times.seconds if clock.stamp == "end" and isinstance(times.seconds, int) else int(clock.stamp == "end")
    starts, second = stamps.wall - back, extra.copy()
    midnight = starts // DAY * DAY if times.midnight is None else times.midnight
    for change in clock_changes(clock.zone, stamps.wall[stamps.valid]):
        day, length = midnight == change.start // DAY * DAY, change.end - change.start
        inside = day & (starts >= change.start) & (starts < change.end)
        last = (starts - midnight)[day & has_value].max(initial=0)
        if not change.skips:
            extra &= ~inside
        if times.midnight is None:
            continue
        if change.skips and (inside & has_value).any() and DAY - 2 * length <= last < DAY - length:
            starts = np.where(day & (starts >= change.start), starts + length, starts)
        elif change.skips and not (filled & (starts >= change.start - length) & (starts < change.start)).any():
            # ISO New England names the hour from 01:00 by the 03:00 that the clock shows when it ends.
            is_hour_ending = times.seconds == length and (filled & (starts == change.start - 2 * length)).any()
            starts = np.where(inside & filled & is_hour_ending, starts - length, starts)
        elif not change.skips and last >= DAY:
            second |= day & (starts >= change.end) & (starts < change.end + length)
            starts = np.where(day & (starts >= change.end), starts - length, starts)
    extra = (extra | (starts - midnight >= DAY)) & stamps.valid
    stamps = stamps._replace(wall=starts + back, valid=stamps.valid & ~extra)
    return replace(times, stamps=stamps, second_pass=second), extra
