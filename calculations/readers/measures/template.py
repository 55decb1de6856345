"""The mark by which our own workbook is known, also after it is saved as CSV."""

import re

from calculations.readers.measures.columns import ALIASES
from calculations.readers.sources import Source
from calculations.readers.tables import File, Table, choose_table, open_files, open_sheets
from calculations.readers.tables.grids import Grid
from calculations.run import Run

TEMPLATE_VERSION = 2
"""Raise it when an older reader would misread the workbook. Every earlier version must still read."""
TEMPLATE_MARK = f"mvportal measures template, version {TEMPLATE_VERSION}"
SHEETS = ("Measures", "Resources", "Help")

_MARK = re.compile(r"mvportal measures template, version ([0-9]{1,9})", re.IGNORECASE)
_NEARLY_EMPTY_BYTES = 200_000


def template_version(grid: Grid) -> int | None:
    marks = (_MARK.search(cell) for row in grid.head[:5] for cell in row)
    return next((int(mark[1]) for mark in marks if mark), None)


def open_measures(source: Source, run: Run) -> list[Table]:
    """A table for each file in the source. A template newer than this reader is refused."""
    tables = []
    for file in open_files(source, run):
        table = choose_table(file, _on_our_sheet(file, source, run), run, ALIASES)
        version = template_version(table.grid)
        if version and version > TEMPLATE_VERSION:
            message = (
                f"The workbook is template version {version}, and this portal reads versions up to {TEMPLATE_VERSION}. "
                "Download the workbook from this portal, and copy your rows into it."
            )
            raise table.faults.refusal("template_too_new", message)
        tables.append(table)
    return tables


def _on_our_sheet(file: File, source: Source, run: Run) -> Source:
    """While our sheet of measures is empty, the other sheets look more like data. A large one speaks for itself."""
    if source.sheet or file.kind != "workbook" or file.size > _NEARLY_EMPTY_BYTES:
        return source
    marked = [grid.sheet for grid in open_sheets(file, source, run) if template_version(grid)]
    is_plain_template = sorted(filter(None, marked)) == sorted(SHEETS)
    return source.model_copy(update={"sheet": SHEETS[0]}) if is_plain_template else source
