"""Which clock a table's stamps are on, and which end of the interval they name."""

import re
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.findings import note, warning
from calculations.readers.meters.known import export_of
from calculations.readers.meters.readings import Basis
from calculations.readers.meters.times import Times
from calculations.readers.meters.zones import zone_in
from calculations.readers.tables import Cells, Column, Table
from calculations.readers.tables.clocks import clock_changes
from calculations.readers.tables.faults import quoted
from calculations.wording import listed


@dataclass(frozen=True)
class Clock:
    zone: str | None
    """None where every stamp has its own offset."""
    zone_from: Basis
    stamp: Literal["start", "end"]
    stamp_from: Basis
    zones_by_row: tuple[list[str], NDArray[np.int32]] | None = None
    """Where the table's meters are in different zones: the zones, and for each row the position of its own."""

    def zone_of(self, which: Any) -> str:
        """Of the meter whose rows these are."""
        if self.zones_by_row is None:
            return self.zone or "UTC"
        return self.zones_by_row[0][self.zones_by_row[1][which][0]]


def clock_of(table: Table, cells: Cells, roles: dict[str, int], times: Times) -> Clock:
    if not np.isnan(times.stamps.offset[times.stamps.valid]).any():
        if "timezone" in roles and times.stamps.valid.any():
            _check_abbreviation(table, cells[roles["timezone"]], times)
        return Clock(None, "file", *_stamp(table, times))
    headings = [table.header[roles[name]] for name in ("timestamp", "time", "hour", "date") if name in roles]
    named = [text for heading in headings for text in (heading, *re.findall("[A-Za-z]+", heading)[1:][-1:])]
    headings = [text for text in named if zone_in(text)]
    zones, by_row = _zones_in(table, cells, roles) if "timezone" in roles and not headings else ([], None)
    zone = _zone(table, times, headings + zones + _lines_about_time(table, is_needed=not (headings or zones)))
    return Clock(*zone, *_stamp(table, times), None if table.source.timezone else by_row)


def _lines_about_time(table: Table, *, is_needed: bool) -> list[str]:
    lines = [line for row in table.preamble if re.search(r"time|zone|\btz\b", line := " ".join(row), re.IGNORECASE)]
    stated = [match[2].strip() for line in lines if (match := re.match(r"(?i)(time ?zone|tz)[ :=]+(\S.*)", line))]
    for text in stated if is_needed and not table.source.timezone else ():
        if not zone_in(text) and "local" not in text.lower():
            message = f"The file's time zone, {quoted(text)}, is not a known one. Say which clock it is (`timezone`)."
            raise table.faults.refusal("timezone_needed", message)
    return stated + lines


def _zones_in(
    table: Table, cells: Cells, roles: dict[str, int]
) -> tuple[list[str], tuple[list[str], NDArray[np.int32]] | None]:
    """The texts of a column of zones and, if they name several, each row's."""
    column = cells[roles["timezone"]]
    found, codes = column.distinct()
    texts = [text for text in found.to_pylist() if text and text.lower() not in ("local", "local time")]
    zones = [zone_in(text) for text in found.to_pylist()]
    is_mixed = len(set(map(zone_in, texts))) > 1
    meters = cells[roles["meter_id"]].distinct()[1] if "meter_id" in roles else np.zeros(len(codes), np.int32)
    each_has_one = is_mixed and np.unique([meters, codes], axis=1).shape[1] == meters.max() + 1 and None not in zones
    if (not all(map(zone_in, texts)) or (is_mixed and not each_has_one)) and (is_mixed or not table.source.timezone):
        message = (
            f"The column has {listed(list(map(quoted, texts)))}, which does not give one known time zone for each "
            "meter. Say which clock the times follow (`timezone`), in a file for each."
        )
        raise table.faults.refusal("timezone_needed", message, column.heading)
    return texts, ([zone or "UTC" for zone in zones], codes) if is_mixed else None


def _zone(table: Table, times: Times, texts: list[str]) -> tuple[str, Basis]:
    text, named = next(((text, zone) for text in texts if (zone := zone_in(text))), ("", None))
    if given := table.source.timezone:
        if named and named != given and named != "Etc/GMT+5":
            message = f"The file names the clock {named}, but the stamps were read as {given}, as was asked."
            table.run.report(warning("timezone_differs", message, where=table.where))
        return given, "option"
    is_often_wrong = re.search(r"(?<![a-z])[ecmp][sd]t(?![a-z])|standard time", text.lower())
    if named and is_often_wrong and named.startswith("Etc/"):
        _check_fixed_clock(table, times, named)
    if named:
        return named, "file"
    export = export_of(table)
    if export.timezone:
        return export.timezone, "file"
    zone, clock = ("Etc/GMT+5", "standard time all year") if export.standard_time else (EASTERN.key, "prevailing time")
    message = f"The file names no time zone, so its stamps were read as Eastern {clock}."
    table.run.report(note("timezone_assumed", message, where=table.where))
    return zone, "assumed"


def _check_abbreviation(table: Table, column: Column, times: Times) -> None:
    """A column that says EST right through a spring change may belong to a clock that changes all the same."""
    texts = column.distinct()[0].to_pylist()
    if len(texts) == 1 and re.fullmatch("[ECMP]ST", texts[0]):
        _check_no_skipped_hour(table, times)


def _check_fixed_clock(table: Table, times: Times, zone: str) -> None:
    """Many write EST for a clock that changes."""
    _check_no_skipped_hour(table, times)
    message = (
        f"The file's clock was read as the same all year ({zone}), as its heading says. "
        "If it follows daylight saving time, say which clock it is (`timezone`, such as America/New_York)."
    )
    table.run.report(warning("timezone_assumed", message, where=table.where))


def _check_no_skipped_hour(table: Table, times: Times) -> None:
    wall = times.stamps.wall[times.stamps.valid]
    for change in clock_changes(EASTERN.key, wall) if wall.size else ():
        around = np.isin(change.start + HOUR * np.arange(-1, 3), wall)
        if change.skips and around[0] and around[3] and not around[1:3].all():
            message = (
                "The file says that its clock never changes, yet it skips the hour that daylight saving time skips. "
                "Say which clock it is (`timezone`, such as America/New_York)."
            )
            raise table.faults.refusal("timezone_needed", message)


def _stamp(table: Table, times: Times) -> tuple[Literal["start", "end"], Basis]:
    # A register is read at an instant. Only hours that are counted have an end that is not the next one's start.
    if times.stamp == "both" or (table.source.cumulative and (times.midnight is None or times.stamp != "end")):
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
    if known := export_of(table).stamp:
        return known, "file"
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
