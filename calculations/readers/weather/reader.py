"""Tells a weather file's format, and reads it."""

from calculations.readers.sources import Source
from calculations.readers.tables import Table, choose_table, open_files
from calculations.readers.tables.headers import likely_header_row
from calculations.readers.weather.account import report_unused
from calculations.readers.weather.archives import is_ghcnh, is_isd_lite, read_ghcnh, read_isd_lite
from calculations.readers.weather.exports import export_of
from calculations.readers.weather.headings import header_row
from calculations.readers.weather.isd import is_isd, is_isd_lines, read_isd, read_isd_lines
from calculations.readers.weather.lcd import is_lcd, read_lcd
from calculations.readers.weather.plain import read_plain
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.stations import hourly_stations
from calculations.readers.weather_series import Station
from calculations.run import Run

_NOAA_FORMATS = [
    (is_isd_lite, read_isd_lite),
    (is_isd_lines, read_isd_lines),
    (is_isd, read_isd),
    (is_ghcnh, read_ghcnh),
    (is_lcd, read_lcd),
]
_BEST_FIT = 4


def read_weather(sources: list[Source], run: Run) -> list[Station]:
    """Each station's hours, in order of first appearance. Files that name no station, or the same one, are joined."""
    return hourly_stations(read_reports(sources, run), run)


def read_reports(sources: list[Source], run: Run) -> list[Reports]:
    return [
        _read(choose_table(file, source, run, find_header=_find_header))
        for source in sources
        for file in open_files(source, run)
    ]


def _find_header(head: list[list[str]]) -> tuple[int, int]:
    if (export := export_of(head)) and (row := export.header_row(head)):
        return row, _BEST_FIT
    return header_row(head) or (likely_header_row(head), 1)


def _read(table: Table) -> Reports:
    if read := next((read for fits, read in _NOAA_FORMATS if fits(table)), None):
        return read(table)
    if export := export_of(table.grid.head):
        return read_plain(export.arranged(table), export)
    reports = read_plain(table)
    report_unused(reports)
    return reports


def is_from_noaa(table: Table) -> bool:
    return any(fits(table) for fits, _ in _NOAA_FORMATS)
