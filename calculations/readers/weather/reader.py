"""Tells a weather file's format, and reads it."""

from calculations.readers.sources import Source
from calculations.readers.tables import Table, choose_table, open_files
from calculations.readers.tables.headers import likely_header_row
from calculations.readers.weather.archives import is_ghcnh, is_isd_lite, read_ghcnh, read_isd_lite
from calculations.readers.weather.headings import header_row
from calculations.readers.weather.lcd import is_lcd, read_lcd
from calculations.readers.weather.plain import read_plain
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.stations import hourly_stations
from calculations.readers.weather_series import Station
from calculations.run import Run

_NOAA_FORMATS = [(is_isd_lite, read_isd_lite), (is_ghcnh, read_ghcnh), (is_lcd, read_lcd)]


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
    return header_row(head) or (likely_header_row(head), 1)


def _read(table: Table) -> Reports:
    return next((read for fits, read in _NOAA_FORMATS if fits(table)), read_plain)(table)


def is_from_noaa(table: Table) -> bool:
    return any(fits(table) for fits, _ in _NOAA_FORMATS)
