"""Which clock a weather table's times follow, and their place on the UTC line."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN, HOUR
from calculations.findings import Severity, note, warning
from calculations.readers.tables import Table
from calculations.readers.tables.clocks import wall_to_utc, zone_named_in
from calculations.readers.weather.exports import WeatherExport
from calculations.readers.weather.headings import words_of
from calculations.readers.weather.qualifiers import seconds_ahead
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.sense import warmest_hour

_STANDARD_TIME = re.compile(r"\b(lst|local standard)\b")
_AFTERNOON_IN_UTC = (18.25, 25.5)
"""From the east coast to the west."""


def zone_at(seconds: float) -> str | None:
    """The name of a clock that is always this far ahead of UTC, if it has one."""
    hours, part = divmod(int(seconds), HOUR)
    return None if part or not -12 <= hours <= 14 else f"Etc/GMT{-hours:+}" if hours else "UTC"


def standard_offset(zone: str) -> int:
    """Seconds ahead of UTC, without daylight saving."""
    offsets = [datetime(2020, month, 1, tzinfo=ZoneInfo(zone)).utcoffset() or timedelta() for month in (1, 7)]
    return int(min(offsets).total_seconds())


def stated_offset(table: Table, export: WeatherExport) -> float | None:
    """What an export says of its own clock. Like a stamp's own offset, that outweighs the source's zone."""
    offset: float | None = 0 if export.clock == "utc" else None
    if export.offset:
        offsets = set(map(seconds_ahead, export.offset.values(table.preamble)))
        offset = offsets.pop() if len(offsets) == 1 else None
    if offset is not None and table.source.timezone not in (None, zone_at(offset)):
        message = f"The file says that its clock is UTC{offset / HOUR:+g} all year, so the zone given was not applied."
        table.run.report(note("options_not_applied", message, where=table.where))
    return offset


def find_zone(
    reports: Reports, wall: NDArray[np.int64], heading: str, export: WeatherExport, in_rows: str | None
) -> None:
    """For times without an offset: the source's zone, or else the file's, or else the likeliest."""
    table, given = reports.table, reports.table.source.timezone
    named = in_rows or zone_named_in(heading) or (None if export.offset else _zone_above(table))
    reports.timezone = given or named or _likeliest_zone(reports, wall, export)
    reports.timezone_from = "option" if given else "file" if named else "assumed"
    if given and named and given != named:
        message = "The file names another clock, but its times were read in the zone given."
        table.run.report(warning("timezone_overridden", message, where=table.faults.where(column=heading)))
    if _STANDARD_TIME.search(words_of(heading)):
        reports.timezone = zone_at(standard_offset(reports.timezone)) or reports.timezone
        if reports.timezone_from == "assumed":
            message = "The times are local standard time, here taken as Eastern. Say if it is another (`timezone`)."
            table.run.report(warning("timezone_assumed", message, where=table.faults.where(column=heading)))


def _likeliest_zone(reports: Reports, wall: NDArray[np.int64], export: WeatherExport) -> str:
    table = reports.table
    if export.clock == "usually_utc":
        peak = warmest_hour(wall[reports.placed], reports.get("temperature")[reports.placed])
        if peak is not None and any(_AFTERNOON_IN_UTC[0] < hour < _AFTERNOON_IN_UTC[1] for hour in (peak, peak + 24)):
            message = (
                f"The file names no time zone. It was read as UTC, which {export.name} gives unless asked otherwise, "
                "and in which its afternoons are the warmest."
            )
            table.run.report(note("timezone_assumed", message, where=table.where))
            return "UTC"
        doubt = f"{export.name} gives UTC or local time, and this file does not show which."
    elif export.clock == "solar":
        doubt = f"{export.name} gives local solar time unless asked for UTC. That is near standard time all year."
    elif export.offset:
        doubt = f"The rows above the header should give one time zone, as in any {export.name} file, and do not."
    else:
        return EASTERN.key
    raise table.faults.refusal("timezone_needed", f"{doubt} Say which time zone it follows (`timezone`).")


def _zone_above(table: Table) -> str | None:
    """A zone in the rows above the header: in the cell that announces it, beside that cell, or under it."""
    zones = {name for name in available_timezones() if "/" in name} if table.preamble else set()
    for row, next_row in zip(table.preamble, [*table.preamble[1:], []], strict=False):
        for at in (at for at, cell in enumerate(row) if re.search(r"(?i)time ?zone|times? (are )?in|\bin utc", cell)):
            for cell in [*row[at : at + 2], *next_row[at : at + 1]]:
                known = next((word for word in cell.split() if word in zones), None)
                if zone := known or zone_named_in(cell):
                    return zone
    return None


def by_station(station_of: NDArray[np.int32], wanted: NDArray[np.bool_]) -> list[NDArray[np.intp]]:
    """The positions of each station's wanted rows, in the file's order."""
    positions = np.flatnonzero(wanted)
    positions = positions[np.argsort(station_of[positions], kind="stable")]
    return np.split(positions, np.flatnonzero(np.diff(station_of[positions])) + 1) if len(positions) else []


def apply_zone(reports: Reports, wall: NDArray[np.int64], local: NDArray[np.bool_], heading: str) -> None:
    """Give the `local` rows their times, on the clock that `find_zone` found."""
    skipped, alone = np.zeros(len(wall), bool), np.zeros(len(wall), bool)
    for own in by_station(reports.station_of, local):
        reports.times[own], skipped[own], alone[own] = wall_to_utc(wall[own], reports.timezone or EASTERN.key)
    reports.placed &= ~skipped
    # Some exports repeat 02:00 in fall, and not 01:00.
    reports.may_repeat |= np.isin(wall - HOUR, wall[alone])
    faults, rows = reports.table.faults, reports.rows
    if reports.timezone_from == "assumed" and skipped.any():
        message = (
            "The times run through the hour that Eastern clocks skip in spring, so they follow another time zone, "
            "often Eastern standard time all year or UTC. Say which (`timezone`: Etc/GMT+5 or UTC)."
        )
        faults.add("timezone_needed", message, rows[skipped], heading)
        return
    if reports.timezone_from == "assumed" and reports.timezone == EASTERN.key:
        message = "The file names no time zone, so its times were read as Eastern, with daylight saving."
        faults.run.report(note("timezone_assumed", message, where=faults.where(column=heading)))
    message = "Left out, as clocks skipped this hour in spring."
    faults.add("skipped_hour", message, rows[skipped], heading, severity=Severity.WARNING)
    message = "This time came twice in fall and stands once here, so it was taken as the first."
    faults.add("repeated_hour", message, rows[alone], heading, severity=Severity.NOTE)
