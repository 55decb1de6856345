"""The weather services' tables, which exports.yaml describes: what each takes for granted, and does not say."""

from functools import cache
from pathlib import Path
from typing import Any, Literal, cast

import yaml
from pydantic import BaseModel, ConfigDict

from calculations.readers.exports import Export, position_in
from calculations.readers.tables import Table
from calculations.readers.tables.grids import Grid
from calculations.readers.tables.headers import is_value

Rows = list[list[str]]


class Place(BaseModel):
    """Of a fact above the header: a cell of the first row, counted from 0, or the cells under a label."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    cell: int | None = None
    under: str | None = None

    def values(self, above: Rows) -> list[str]:
        if self.cell is not None:
            return [cell for row in above[:1] for cell in row[self.cell : self.cell + 1]]
        for number, row in enumerate(above):
            if self.under in row:
                at = row.index(str(self.under))
                return list(dict.fromkeys(below[at] for below in above[number + 1 :] if len(below) > at))
        return []


class WeatherExport(Export):
    """What is not said here is found as in any other table. `unit` and `wind_unit` serve where headings give none."""

    fields: dict[int, str] = {}
    """Headings by position, for a file that has none. They replace the row that `headings` finds."""
    rows_below: int = 0
    """Rows under the header that hold no data. The first has the units."""
    wind_unit: str | None = None
    missing: float | None = None
    """Stands for no value, except as a humidity that could be real."""
    date_order: Literal["mdy", "dmy", "ymd"] | None = None
    station: Place | None = None
    offset: Place | None = None
    """Where the file says how far its clock is ahead of UTC all year, in hours or seconds."""
    clock: Literal["utc", "usually_utc", "solar"] | None = None
    """A service that is `usually_utc` also gives local time on request, and its files do not say which they have."""
    may_repeat: bool = False
    """Whether several rows can have one time."""
    typical: bool = False
    """Whether the file may be a typical year, whose months come from different years."""

    def header_row(self, head: Rows) -> int | None:
        worded = (at for at, row in enumerate(head) if row and not is_value(row[0]))
        return next((at + 1 for at in worded if self.fits(head[at], head[:at])), None)

    def arranged(self, table: Table) -> Table:
        """The table under its true headings, with this export's columns wherever the source names none."""
        grid, row, source = table.grid, self.header_row(table.grid.head) or table.header_row, table.source
        if self.fields or self.rows_below:
            grid, row = _Headed.of(grid, row + self.rows_below, self._headings(grid.head[row - 1 :]))
        header = Table(grid, row, table.file, source, table.run).header
        columns = {
            name: header[at]
            for name, heading in self.columns.items()
            if (at := position_in(header, heading)) is not None and not (name == "temperature" and source.column)
        }
        defaults = {"columns": columns | source.columns, "date_order": source.date_order or self.date_order}
        arranged = Table(grid, row, table.file, source.model_copy(update=defaults), table.run)
        arranged.sheets = table.sheets
        return arranged

    def _headings(self, rows: Rows) -> list[str]:
        if self.fields:
            width = max(map(len, rows[1:]), default=0)
            return [self.fields.get(at, f"Field {at + 1}") for at in range(width)]
        units = [*(rows[1] if len(rows) > 1 else []), *[""] * len(rows[0])]
        return [f"{name} ({unit})" if unit else name for name, unit in zip(rows[0], units, strict=False)]


ANY_TABLE = WeatherExport(name="table")


class _Headed:
    """A grid with one of its rows replaced by headings."""

    def __init__(self, grid: Grid, head: Rows) -> None:
        self._grid, self.head = grid, head

    def __getattr__(self, name: str) -> Any:
        return getattr(self._grid, name)

    @classmethod
    def of(cls, grid: Grid, row: int, headings: list[str]) -> tuple[Grid, int]:
        above = (grid.head + [[]] * row)[: row - 1]
        return cast(Grid, cls(grid, [*above, headings, *grid.head[row:]])), row


@cache
def exports() -> list[WeatherExport]:
    described = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return [WeatherExport.model_validate(each) for each in described]


def export_of(head: Rows) -> WeatherExport | None:
    """The one that a grid's first rows are of."""
    return next((export for export in exports() if export.header_row(head)), None)
