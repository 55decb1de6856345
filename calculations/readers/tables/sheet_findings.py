"""What is to be said of the cells that were read from a sheet: hidden, merged, never calculated, or holding NUL."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from calculations.findings import Severity
from calculations.readers.tables.cells import UNCALCULATED, Cells, Column
from calculations.readers.tables.faults import Faults
from calculations.readers.tables.grids import Grid
from calculations.storable import STAND_IN

NEVER_CALCULATED = (
    "The formula was never calculated, so the file holds no value for it. "
    "Open the workbook in a spreadsheet program, let it calculate, and save it again."
)


def report_marks(cells: Cells, grid: Grid, faults: Faults) -> None:
    message = "Hidden or filtered out in the sheet, and counted all the same. Delete any row that should not count."
    faults.add(
        "hidden_rows",
        message,
        np.intersect1d(cells.rows, grid.marks.hidden_rows) if grid.marks.hidden_rows else [],
        severity=Severity.WARNING,
    )
    unworked = [place for place, text in grid.marks.errors.items() if text == UNCALCULATED]
    for at, column in cells.columns.items():
        if rows := [row + 1 for row, position in unworked if position == at]:
            faults.add("formula_uncalculated", NEVER_CALCULATED, np.intersect1d(cells.rows, rows), column.heading)
        areas = [area for area in grid.merged if area.left == at and area.bottom > area.top]
        if rows := [row + 1 for area in areas for row in range(area.top, min(area.bottom + 1, cells.rows[-1]))]:
            message = "A merged cell was read as holding its whole value for each row that it spans."
            faults.add(
                "merged_cells", message, np.intersect1d(cells.rows, rows), column.heading, severity=Severity.NOTE
            )


def without_nul(column: Column) -> Column:
    """NUL around a cell is padding. Inside one it stands for something lost, so 1␀2 must not become 12."""
    chunks = [chunk.dictionary if pa.types.is_dictionary(chunk.type) else chunk for chunk in column.text.chunks]
    if all(data is None or np.frombuffer(data, np.uint8).all() for data in (chunk.buffers()[2] for chunk in chunks)):
        return column
    text = pc.utf8_trim(column.text.cast(pa.string()), "\x00 ")
    cleaned = replace(column, text=pc.replace_substring(text, "\x00", STAND_IN))
    message = f"The cell holds a NUL character, which is a sign of a damaged export. It was read as {STAND_IN}."
    cleaned.fault("nul_character", message, np.asarray(pc.match_substring(text, "\x00")), severity=Severity.WARNING)
    return cleaned
