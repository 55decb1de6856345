"""Any table with a time and a temperature: a logger's export, a weather service's download, a spreadsheet."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import note, warning
from calculations.readers.tables import Cells, Column, Table, parse_numbers
from calculations.readers.weather.exports import ANY_TABLE, WeatherExport
from calculations.readers.weather.headings import QUANTITIES, find_quantities, scale_in, wind_unit_in
from calculations.readers.weather.qualifiers import celsius_rows, find_qualifiers, only_value, passed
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


def read_plain(table: Table, export: WeatherExport = ANY_TABLE) -> Reports:
    found = find_quantities(table) | find_times(table)
    found |= find_qualifiers(table, found, export.harmless)
    cells = table.read(found.values())
    reports = begin_reports(table, export.name, cells, found)
    if export.station and "station" not in found:
        reports.stations = export.station.values(table.preamble)[:1] or [""]
    columns = {name: cells[at] for name, at in found.items()}
    if "parameter" in columns:
        only_value(columns["parameter"])
    values = {name: _usable(name, columns, export) for name in QUANTITIES if name in columns}
    _add_temperatures(reports, values, columns, found, export)
    if "humidity" in values:
        reports.add("humidity", _percentages(values["humidity"], columns["humidity"]), "%")
    if "wind" in values:
        said = only_value(columns["wind unit"]) if "wind unit" in columns else _described(table, found["wind"])
        reports.wind_unit = wind_unit_in(said) or export.wind_unit or _wind_unit(reports)
        if reports.wind_unit:
            reports.add("wind", values["wind"], reports.wind_unit)
    stamps, ending = read_stamps(cells, found)
    place_in_time(reports, stamps, ending=ending, export=export, zones=columns.get("timezone"))
    return reports


def _usable(name: str, columns: dict[str, Column], export: WeatherExport) -> Numbers:
    values = weather_numbers(columns[name])
    if export.missing is not None and (name != "humidity" or export.missing < 0):
        values = np.where(values == export.missing, np.nan, values)
    for role, flags in columns.items():
        if role.startswith("quality" if name == "temperature" else f"{name} quality"):
            values = np.where(passed(flags, values), values, np.nan)
    return values


def _add_temperatures(
    reports: Reports,
    values: dict[str, Numbers],
    columns: dict[str, Column],
    found: dict[str, int],
    export: WeatherExport,
) -> None:
    """A dew point with no unit of its own has the temperature's."""
    table = reports.table
    named = scale_in(_described(table, found["temperature"])) or scale_in(export.unit or "")
    celsius = _celsius_by_row(columns["temperature"], columns.get("unit"), values["temperature"])
    if celsius is not None and len(shown := set(celsius[~np.isnan(values["temperature"])].tolist())) < 2:
        named, celsius = "C" if True in shown else "F", None
    if celsius is None:
        reports.unit, reports.unit_from = _scale(reports, named), "option" if table.source.unit else "file"
    for name in (name for name in ("temperature", "dew_point") if name in values):
        own = scale_in(_described(table, found[name])) if name == "dew_point" else None
        if "dew_point unit" in columns and name == "dew_point":
            own = scale_in(only_value(columns["dew_point unit"]))
        if celsius is not None and not own:
            reports.add(name, np.where(celsius, values[name] * 1.8 + 32, values[name]), "F")
        else:
            reports.add(name, values[name], own if own and own != named else reports.unit)


def _celsius_by_row(column: Column, units: Column | None, values: Numbers) -> NDArray[np.bool_] | None:
    """Where a column of units says so, or where the cells do not all end in the same one."""
    if units is not None and not units.blank().all():
        return celsius_rows(units, values)
    celsius, fahrenheit = (
        np.asarray(pc.match_substring_regex(column.text.cast(pa.string()), rf"(?i)\d[^\d]*{scale}\s*$"))
        for scale in "CF"
    )
    return celsius if celsius.any() and fahrenheit.any() else None


def _described(table: Table, at: int) -> str:
    """The heading, with any unit that the first cells end in."""
    units = {row[at].lstrip("0123456789.,-−+ ") for row in table.sample[:20] if row[at][:2].strip("-−+")[:1].isdigit()}
    return " ".join([*sorted(units), table.header[at]])


def _scale(reports: Reports, named: Scale | None) -> Scale:
    table, heading = reports.table, reports.headings["temperature"]
    given = given_scale(table)
    if given and named and given != named:
        message = f"The file says °{named}, but the temperatures were read as °{given}, the unit given."
        table.run.report(warning("unit_overridden", message, where=table.faults.where(column=heading)))
    if scale := given or named:
        return scale
    message = "The file does not give the temperature's unit. Say whether it is °F or °C (`unit`: F or C)."
    raise table.faults.refusal("unit_needed", message, heading)


def _percentages(values: Numbers, column: Column) -> Numbers:
    known = values[(values > 0) & (values < 999)]
    if not len(known) or known.max() > 1.05:
        return values
    message = "No humidity is above 1, so they were read as fractions: 0.6 as 60%."
    column.faults.run.report(note("humidity_as_fraction", message, where=column.faults.where(column=column.heading)))
    return np.where(np.abs(values) < 999, values * 100, values)


def _wind_unit(reports: Reports) -> str | None:
    """For a wind that names none. Beside Celsius, m/s, km/h and knots are all common, so none is assumed."""
    outcome = "was read as mph, since the temperature is in °F" if reports.unit == "F" else "was not used"
    message = (
        f"The wind speed has no unit, and {outcome}. To say which it is, add mph, m/s, km/h or knots to its heading."
    )
    faults = reports.table.faults
    faults.run.report(warning("wind_unit_unknown", message, where=faults.where(column=reports.headings["wind"])))
    return "mph" if reports.unit == "F" else None
