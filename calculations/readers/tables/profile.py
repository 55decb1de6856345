"""What a table's columns hold, for a person to recognize their data. It knows nothing of what they mean."""

import re
from datetime import UTC, datetime
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from calculations.charts.spec import Plot, Trace
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.readers.tables.cells import Column
from calculations.readers.tables.files import open_files
from calculations.readers.tables.headers import normalise
from calculations.readers.tables.numbers import parse_numbers
from calculations.readers.tables.opening import choose_table
from calculations.readers.tables.stamps import parse_stamps
from calculations.run import Run

_MOST_COLUMNS = 60
_MOST_POINTS = 200
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}\b")
_LABEL = re.compile(r"(^|_)(id|no|number|code|zip|account|serial|year|month|day|hour|phone)(_|$)")
_AMOUNT = re.compile(r"(^|_)[km]?wh?(_|$)|qty|quantity")


class ColumnProfile(BaseModel):
    heading: str
    holds: Literal["numbers", "dates", "text", "nothing"]
    filled: int
    different: int = 0
    examples: list[str] = []
    lowest: float | None = None
    highest: float | None = None
    total: float | None = None
    first: datetime | None = None
    """As the file writes it, and so with no zone."""
    last: datetime | None = None


class Profile(BaseModel):
    rows: int
    columns: list[ColumnProfile]
    chart: Plot | None = None


def profile(source: Source, run: Run) -> Profile | None:
    """Of the source's one table, without its rows of totals. Faults in cells are left to the table's own reader."""
    quiet = Run(run.folder, run.root)
    try:
        file, *others = open_files(source, quiet)
        if others:
            return None
        table = choose_table(file, source, quiet)
        cells = table.records(range(min(len(table.header), _MOST_COLUMNS)))
    except InputRefused:
        return None
    described = [_described(column) for column in cells.columns.values()]
    numeric = [(found.heading, numbers) for found, numbers in described if numbers is not None]
    numeric.sort(key=lambda each: (each[0] != source.column, not _AMOUNT.search(normalise(each[0]))))
    chart = _chart(*numeric[0], cells.rows) if numeric and len(cells) > 1 else None
    return Profile(rows=len(cells), columns=[found for found, _ in described], chart=chart)


def _described(column: Column) -> tuple[ColumnProfile, NDArray[np.float64] | None]:
    filled = column.only(~column.blank())
    texts = filled.distinct()[0]
    examples = [text[:40] for text in texts[:3].to_pylist()]
    found = ColumnProfile(
        heading=column.heading,
        holds="text" if examples else "nothing",
        filled=len(filled),
        different=len(texts),
        examples=examples,
    )
    try:
        if examples and all(map(_DATE.match, examples)):
            stamps = parse_stamps(filled)
            if len(wall := stamps.wall[stamps.valid]):
                first, last = (datetime.fromtimestamp(int(each), UTC) for each in (wall.min(), wall.max()))
                found.holds, found.first, found.last = "dates", first.replace(tzinfo=None), last.replace(tzinfo=None)
        elif any(re.search(r"\d", text) for text in examples) and not _LABEL.search(normalise(column.heading)):
            numbers = parse_numbers(column)
            if np.isfinite(numbers).sum() * 2 > len(filled):
                found.holds, found.total = "numbers", float(np.nansum(numbers))
                found.lowest, found.highest = float(np.nanmin(numbers)), float(np.nanmax(numbers))
                return found, numbers
    except InputRefused:
        found.holds = "text"
    return found, None


def _chart(heading: str, numbers: NDArray[np.float64], rows: NDArray[np.int32]) -> Plot:
    """A long table is drawn as the means of runs of rows."""
    known = np.flatnonzero(np.isfinite(numbers))
    runs = np.array_split(known, min(len(known), _MOST_POINTS))
    averaged = len(runs) < len(known)
    return Plot(
        title=f"{heading[:60]}, down the table" + (" (means of neighboring rows)" if averaged else ""),
        x_label="Row",
        y_label=heading[:40],
        from_zero=True,
        traces=[
            Trace(
                label=heading[:40],
                mark="line" if averaged else "points",
                x=[float(rows[each[0]]) for each in runs],
                y=[float(numbers[each].mean()) for each in runs],
            )
        ],
    )
