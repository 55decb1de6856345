"""The columns that change what a table's readings mean: a quality flag, a unit, a zone. Each is honored or refused."""

import re
from collections.abc import Collection
from zoneinfo import available_timezones

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.tables import Column, Table
from calculations.readers.tables.clocks import offset_of, zone_named_in
from calculations.readers.tables.faults import quoted
from calculations.readers.weather.headings import chosen_column, is_other_weather, quantity_in, scale_in, words_of
from calculations.readers.weather.reports import Numbers

_PATTERNS = {
    "quality": r"\b(flags?|quality|qual|qc|qa|status|validity|is valid)\b",
    "unit": r"\b(units?|uom)$",
    "timezone": r"\b(time ?zone|tz|(utc|gmt) offset)\b|^(zone|offset)$",
    "parameter": r"^(parameter|variable|element|data ?type|measurement)( name)?$",
}
_GOOD = re.compile(r"|ok(ay)?|good|valid(ated)?|verified|pass(ed)?|normal|actual|measured|observed|final|a|v|g")
_ESTIMATED = re.compile(r"e|est(imated?)?|interpolated|filled|provisional|preliminary")
_BAD = re.compile(
    r"m|na|n a|missing|no data|bad|invalid|not valid|fail(ed|ure)?|(sensor )?(fault|error)|err(oneous)?|reject(ed)?"
    r"|suspect|questionable|stale|down|offline|unreliable|disabled|comm(s|unication)? (fail(ure)?|loss|error)"
)


def find_qualifiers(table: Table, taken: dict[str, int], harmless: Collection[str] = ()) -> dict[str, int]:
    """By our name. One that belongs to another quantity than the temperature has it first, as in `wind quality`."""
    found: dict[str, int] = {}
    for role, pattern in _PATTERNS.items():
        if (chosen := chosen_column(table, role)) is not None:
            found.update((role, at) for at in chosen)
            continue
        for at, words in enumerate(map(words_of, table.header)):
            if at in taken.values() or not re.search(pattern, words) or is_other_weather(words):
                continue
            if table.header[at] in harmless or (words == "zone" and not _names_clocks(table, at)):
                continue
            quantity = quantity_in(re.sub(pattern, "", words).strip()) or "temperature"
            if quantity in taken:
                name = role if quantity == "temperature" else f"{quantity} {role}"
                found[name if name not in found else f"{name} {at}"] = at
    return found


def _names_clocks(table: Table, at: int) -> bool:
    """A bare `Zone` is more often a load zone or a climate zone."""
    cells = {row[at] for row in table.sample}
    return any(offset_of(cell) is not None or cell.startswith(("America/", "US/", "Etc/")) for cell in cells)


def passed(flags: Column, values: Numbers) -> NDArray[np.bool_]:
    """The rows whose flag lets their value count. A flag of unknown meaning is a fault, unless all rows have it."""
    texts, of_row = flags.distinct()
    words, present = [words_of(text) for text in texts.to_pylist()], ~np.isnan(values)
    good, estimated, bad = (
        np.array([bool(kind.fullmatch(each)) for each in words])[of_row] & present for kind in (_GOOD, _ESTIMATED, _BAD)
    )
    flags.fault("flagged_weather", "Left out, as the file marks the value as unusable.", bad, severity=Severity.NOTE)
    flags.fault("estimated_weather", "The file marks the value as an estimate.", estimated, severity=Severity.NOTE)
    if len(np.unique(of_row[present])) > 1:
        message = (
            f"It is not known whether this flag in {quoted(flags.heading)} marks a good value or a bad one. "
            "Remove the bad rows, and say that the file has no quality column (`columns.quality`: empty)."
        )
        flags.fault("unknown_quality", message, present & ~(good | estimated | bad))
    return ~bad


def celsius_rows(units: Column, values: Numbers) -> NDArray[np.bool_]:
    texts, of_row = units.distinct()
    scales = np.array([scale_in(text) or "" for text in texts.to_pylist()])[of_row]
    message = (
        f"The column {quoted(units.heading)} must say °F or °C for each temperature. "
        "If it holds something else, say that the file has no column of units (`columns.unit`: empty)."
    )
    units.fault("unknown_unit", message, (scales == "") & ~np.isnan(values))
    return np.asarray(scales == "C")


def only_value(column: Column) -> str:
    """Of a column that has to say the same in every row."""
    texts = [text for text in column.distinct()[0].to_pylist() if text]
    if len(texts) > 1:
        message = (
            f"The column {quoted(column.heading)} has both {quoted(texts[0])} and {quoted(texts[1])}, so the rows are "
            "not all of one kind. Keep the rows of one kind."
        )
        raise column.faults.refusal("mixed_rows", message, column.heading)
    return texts[0] if texts else ""


def clock_in(zones: Column) -> Numbers | str:
    """Each row's seconds ahead of UTC, or else the one zone that the column names."""
    texts, of_row = zones.distinct()
    offsets = np.array([seconds_ahead(text) for text in texts.to_pylist()], np.float64)
    if not np.isnan(offsets).any():
        return offsets[of_row]
    text = only_value(zones)
    if not text:
        return offsets[of_row]
    if zone := text if "/" in text and text in available_timezones() else zone_named_in(text):
        return zone
    message = (
        f"The column {quoted(zones.heading)} has {quoted(text)}, which is no known time zone. Say which clock the "
        "times follow (`timezone`), and that the file has no such column (`columns.timezone`: empty)."
    )
    raise zones.faults.refusal("timezone_needed", message, zones.heading)


def seconds_ahead(text: str) -> float | None:
    """Of `EDT` or `-04:00`, or of a bare number of hours or seconds."""
    if not re.fullmatch(r"[-+]?(\d\d?(\.\d+)?|[1-9]\d{3,4}(\.0)?)", text, re.ASCII):
        return offset_of(text)
    seconds = float(text) * (3600 if abs(float(text)) < 100 else 1)
    return seconds if abs(seconds) <= 14 * 3600 and not seconds % 900 else None
