"""The top of a file as it stands, for a person to say how it is to be read. It needs no successful reading."""

from contextlib import suppress

from pydantic import BaseModel

from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.readers.tables.files import open_files
from calculations.readers.tables.headers import likely_header_row, positions_of
from calculations.readers.tables.opening import open_sheets
from calculations.readers.tables.table import Table
from calculations.run import Run

_ROWS_BELOW_HEADER = 5
_ROWS_ABOVE_HEADER = 8
_COLUMNS_SHOWN = 60
_LONGEST_CELL = 60


class Outline(BaseModel):
    kind: str = ""
    """`text`, `workbook`, `parquet` or `xml`; empty for a file that cannot be opened."""
    members: list[str] = []
    sheets: list[str] = []
    sheet: str | None = None
    header_row: int = 0
    headings: list[str] = []
    rows: list[tuple[int, list[str]]] = []
    """Those around the header, each with its number."""


def outline(source: Source, run: Run) -> Outline:
    """As much as can be had. In an archive it is of the source's member, or else of the first."""
    found = Outline()
    with suppress(InputRefused):
        files = open_files(source.model_copy(update={"member": None}), run)
        found.members = [file.name.partition("/")[2] for file in files if "/" in file.name]
        file = files[found.members.index(source.member) if source.member in found.members else 0]
        found.kind = file.kind
        grids = open_sheets(file, source, run)
        found.sheets = [grid.sheet for grid in grids if grid.sheet is not None]
        named = [grids[at] for at in positions_of(source.sheet or "", [name.strip() for name in found.sheets])]
        if grid := next((each for each in named or grids if any(map(any, each.head))), None):
            header_row = likely_header_row(grid.head) if source.header_row is None else source.header_row
            found.sheet, found.header_row = grid.sheet, header_row
            found.headings = Table(grid, header_row, file.name, source, run, stacked=True).header
            found.rows = _around(grid.head, header_row)
    return found


def _around(head: list[list[str]], header_row: int) -> list[tuple[int, list[str]]]:
    rows = list(enumerate(head, 1))[max(0, header_row - 1 - _ROWS_ABOVE_HEADER) : header_row + _ROWS_BELOW_HEADER]
    width = min(_COLUMNS_SHOWN, max((len(row) for _, row in rows), default=0))
    return [(number, [cell[:_LONGEST_CELL] for cell in (row + [""] * width)[:width]]) for number, row in rows]
