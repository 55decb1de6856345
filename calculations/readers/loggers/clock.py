"""The moments of an export's rows."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN
from calculations.findings import Severity, note, warning
from calculations.readers.loggers.headings import Layout
from calculations.readers.tables import Cells, Stamps, Table, parse_stamps, parse_times, wall_to_utc, zone_named_in
from calculations.readers.tables.clocks import clock_changes, offset_of

_CHANGING = {"E": "America/New_York", "C": "America/Chicago", "M": "America/Denver", "P": "America/Los_Angeles"}
_UNREADABLE_OFFSET = re.compile(r"(?i)(gmt|utc)( ?[-+−] ?\d\d:?[1-5]\d|[ _]*\d*[1-9])")


class Clock(NamedTuple):
    zone: str
    assumed: bool = False


def read_stamps(table: Table, cells: Cells, layout: Layout) -> Stamps:
    date, time = layout.roles.get("date"), layout.roles.get("time")
    if date is not None and time is not None and all(len(row[time]) <= len("12:00:00.000 PM") for row in table.sample):
        days, seconds = parse_stamps(cells[date]), parse_times(cells[time])
        wall = days.wall // DAY * DAY + np.nan_to_num(seconds).astype(np.int64)
        return days._replace(wall=wall, valid=days.valid & ~np.isnan(seconds))
    column = cells[layout.roles["time" if time is not None else "date"]]
    stamps = parse_stamps(column)
    if stamps.valid.any() and not stamps.has_time.any():
        raise table.faults.refusal("time_missing", "The rows have dates, but no time of day.", column.heading)
    return stamps


def clock_of(table: Table, layout: Layout) -> Clock:
    """A heading's offset is part of every stamp below it, so it stands before a zone given for a whole archive."""
    headings = [table.header[layout.roles[role]] for role in ("time", "date") if role in layout.roles]
    stated = [" ".join(row) for row in table.preamble if re.match(r"(?i)time ?zone", " ".join(row).strip())]
    named, given = next(filter(None, map(_zone_in, headings + stated)), None), table.source.timezone
    if any(map(_UNREADABLE_OFFSET.search, headings)):
        if not given:
            message = (
                "The offset from GMT cannot be read, or is not of whole hours. Say which time zone the logger kept."
            )
            raise table.faults.refusal("timezone_needed", message, headings[0])
        named = None
    if named and given and named != given:
        message = "The file names its own clock, which was used in place of the time zone that was given."
        table.run.report(note("timezone_in_file", message, where=table.where))
    return Clock(named or given or EASTERN.key, assumed=not named and not given)


def _zone_in(text: str) -> str | None:
    """HOBOconnect writes `(EDT)` over a fixed clock, and `(EST/EDT)` over one that changes."""
    if both := re.search(r"\b([ECMP])[SD]T ?/ ?\1[SD]T\b", text):
        return _CHANGING[both[1]]
    if one := re.search(r"\b[ECMP][SD]T\b", text):
        return f"Etc/GMT{-int(offset_of(one[0]) or 0) // 3600:+}"
    return zone_named_in(text)


def moments_of(
    stamps: Stamps, rows: NDArray[np.int32], clock: Clock, table: Table
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """One logger's stamps in UTC, and which of them exist: a clock that changes skips an hour in spring."""
    bare = np.isnan(stamps.offset)
    utc, exists = stamps.wall - np.nan_to_num(stamps.offset).astype(np.int64), np.ones(len(rows), bool)
    if not bare.any():
        return utc, exists
    wall = stamps.wall[bare]
    placed = wall_to_utc(wall, clock.zone)
    utc[bare], exists[bare] = placed.utc, ~placed.skipped
    if not clock.assumed:
        message = "This time lies in the hour that the clock skipped in spring, so the row is left out."
        table.faults.add("skipped_hour", message, rows[~exists], severity=Severity.WARNING)
        return utc, exists
    message = "The Eastern clock skipped this hour, so the logger did not follow it. Say which time zone it kept."
    table.faults.add("timezone_needed", message, rows[~exists])
    if any(wall.min() < change.start < wall.max() for change in clock_changes(clock.zone, wall)):
        message = (
            "No clock is named, so the times were read as Eastern, changing for daylight saving during the record. "
            "Many loggers keep the clock that they were started with. If this one did, say which."
        )
        table.run.report(warning("timezone_assumed", message, where=table.where))
    else:
        message = "No clock is named, so the times were read as Eastern, with daylight saving in summer."
        table.run.report(note("timezone_assumed", message, where=table.where))
    return utc, exists
