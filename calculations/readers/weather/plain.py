"""Any table with a time and a temperature: a logger's export, a weather service's download, a spreadsheet."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from calculations.findings import note, warning
from calculations.readers.tables import Cells, Column, Table, parse_numbers
from calculations.readers.weather.headings import find_quantities, scale_in, wind_unit_in
from calculations.readers.weather.reports import Numbers, Reports, Scale
from calculations.readers.weather.times import find_times, place_in_time, read_stamps

_TRAILING_UNIT = r"(?i)(\d)[\s\x{a0}]*([°º]\s?[FC]?|deg ?[FC]|[FC]|mph|km/h|m/s|kts?|knots)\s*$"
_NO_REPORT = r"^\s*(M|\*+|/+)\s*$"


def begin_reports(table: Table, format_name: str, cells: Cells, found: dict[str, int]) -> Reports:
    stations, station_of = [""], np.zeros(len(cells), np.int32)
    if "station" in found:
        names, station_of = cells[found["station"]].distinct()
        stations = names.to_pylist()
    headings = {name: table.header[at] for name, at in found.items()}
    return Reports(table, format_name, cells.rows, stations, station_of, headings)


def rewritten(column: Column, pattern: str, replacement: str = "") -> Column:
    return replace(column, text=pc.replace_substring_regex(column.text.cast(pa.string()), pattern, replacement))


def weather_numbers(column: Column) -> Numbers:
    """Cells may end in their unit, and weather services write M or * where there is no report."""
    calm = rewritten(rewritten(column, _NO_REPORT), r"(?i)^\s*calm\s*$", "0")
    return parse_numbers(rewritten(calm, _TRAILING_UNIT, r"\1"), percent=False)


def given_scale(table: Table) -> Scale | None:
    unit = table.source.unit
    if unit is None or unit == "F" or unit == "C":
        return unit
    raise table.faults.refusal("unit_needed", f"The unit of a weather file is F or C, not {unit}.")


def read_plain(table: Table) -> Reports:
    found, times = find_quantities(table), find_times(table)
    cells = table.read([*found.values(), *times.values()])
    reports = begin_reports(table, "table", cells, times | found)
    reports.unit = _scale(table, found["temperature"])
    stamps, ending = read_stamps(cells, times)
    place_in_time(reports, stamps, ending=ending)
    reports.add("temperature", weather_numbers(cells[found["temperature"]]), reports.unit)
    if "dew_point" in found:
        scale = scale_in(_described(table, found["dew_point"]))
        same_as_air = scale in (None, scale_in(_described(table, found["temperature"])))
        reports.add(
            "dew_point", weather_numbers(cells[found["dew_point"]]), reports.unit if same_as_air else scale or ""
        )
    if "humidity" in found:
        reports.add("humidity", _percentages(cells[found["humidity"]]), "%")
    if "wind" in found and (unit := _wind_unit(table, found["wind"], reports.unit)):
        reports.wind_unit = unit
        reports.add("wind", weather_numbers(cells[found["wind"]]), unit)
    return reports


def _described(table: Table, at: int) -> str:
    """The heading, with any unit that the first cells end in."""
    units = {row[at].lstrip("0123456789.,-−+ ") for row in table.sample[:20] if row[at][:2].strip("-−+")[:1].isdigit()}
    return " ".join([*sorted(units), table.header[at]])


def _scale(table: Table, at: int) -> Scale:
    given, named, heading = given_scale(table), scale_in(_described(table, at)), table.header[at]
    if given and named and given != named:
        message = f"The file says °{named}, but the temperatures were read as °{given}, the unit given."
        table.run.report(warning("unit_overridden", message, where=table.faults.where(column=heading)))
    if scale := given or named:
        return scale
    raise table.faults.refusal("unit_needed", "The file does not give the temperature's unit. Say F or C.", heading)


def _percentages(column: Column) -> Numbers:
    values = weather_numbers(column)
    known = values[(values > 0) & (values < 999)]
    if not len(known) or known.max() > 1.05:
        return values
    message = "No humidity is above 1, so they were read as fractions: 0.6 as 60%."
    column.faults.run.report(note("humidity_as_fraction", message, where=column.faults.where(column=column.heading)))
    return np.where(np.abs(values) < 999, values * 100, values)


def _wind_unit(table: Table, at: int, scale: Scale) -> str | None:
    """Beside Celsius, m/s, km/h and knots are all common, so none is assumed."""
    if unit := wind_unit_in(_described(table, at)):
        return unit
    outcome = "was read as mph, since the temperature is in °F" if scale == "F" else "was not used"
    message = (
        f"The wind speed has no unit, and {outcome}. To say which it is, add mph, m/s, km/h or knots to its heading."
    )
    table.run.report(warning("wind_unit_unknown", message, where=table.faults.where(column=table.header[at])))
    return "mph" if scale == "F" else None
