"""What was found in a file, as tables: its meters or stations, and its columns."""

from datetime import datetime, time
from typing import TYPE_CHECKING, NamedTuple

from calculations.results import Result, Values
from calculations.wording import counted, listed, long_date
from submissions.reading.understood import files_in
from submissions.readouts import plainly, text_of

if TYPE_CHECKING:
    from calculations.readers.tables.profile import ColumnProfile, Profile

_MOST_SERIES = 100


class ColumnLine(NamedTuple):
    heading: str
    use: str
    """`used`, `harmless` or `unused`; empty where only the calculation knows."""
    note: str
    holds: str


class SeriesGrid(NamedTuple):
    title: str
    columns: list[str]
    labelled_rows: list[list[tuple[str, str]]]
    left_out: int


def series_grid(result: Result | None) -> SeriesGrid | None:
    """A row for each meter and direction, or for each station, where there are several."""
    values = result.values if result else {}
    if len(series := values.get("series", [])) > 1:
        title, headings = "Series found", ["Meter", "Energy", "Readings", "First", "Last", "Total", "Missing"]
        names = ["id", "direction", "readings", "first_start", "last_start", "total_kwh", "missing"]
    elif len(series := values.get("stations", [])) > 1:
        title, headings = "Stations found", ["Station", "Hours", "First", "Last", "Lowest", "Highest", "Missing"]
        names = ["id", "hours", "first_start", "last_start", "min_f", "max_f", "missing_hours"]
    else:
        return None
    rows = [
        [each["id"] or "Not named", *(text_of(name, each[name]) for name in names[1:])]
        for each in series[:_MOST_SERIES]
    ]
    return SeriesGrid(title, headings, [list(zip(headings, row, strict=True)) for row in rows], len(series) - len(rows))


def column_lines(result: Result | None, profile: "Profile | None") -> list[ColumnLine]:
    """The reader's account of each column, in all the files of an archive, beside what the column holds."""
    account: dict[str, Values] = {}
    for entry in (entry for file in files_in(result) for entry in file.get("account", [])):
        account.setdefault(entry["heading"], entry)
    holds = {column.heading: _holds(column, profile.rows) for column in profile.columns} if profile else {}
    if not account:
        return [ColumnLine(heading, "", "", said) for heading, said in holds.items()]
    return [ColumnLine(name, each["use"], each["note"], holds.get(name, "")) for name, each in account.items()]


def _holds(column: "ColumnProfile", rows: int) -> str:
    if column.holds == "nothing":
        return "Blank throughout"
    if column.first and column.last:
        said = f"{_as_written(column.first)} to {_as_written(column.last)}"
    elif column.holds == "numbers" and column.different > 1:
        said = f"{plainly(column.lowest)} to {plainly(column.highest)}, totaling {plainly(column.total)}"
    else:
        more = [f"{column.different - len(column.examples):,} more"] * (column.different > len(column.examples))
        said = listed([*(f"“{example}”" for example in column.examples), *more])
    return said + (f"; blank in {counted(rows - column.filled, 'row')}" if column.filled < rows else "")


def _as_written(moment: datetime) -> str:
    return long_date(moment.date()) + (f", {moment:%H:%M}" if moment.time() != time() else "")
