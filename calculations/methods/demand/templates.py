"""Finding a table in an upload, which may be one of our own workbooks."""

import re

from calculations.methods.demand.columns import Sheet, aliases
from calculations.readers.sources import Source
from calculations.readers.tables import Table, open_files, open_sheets, open_table
from calculations.run import Run

TEMPLATE_VERSION = 2
"""Raise it when an older reader would misread a workbook. Every earlier version must still read."""
TEMPLATE_MARK = f"mvportal demand resource template, version {TEMPLATE_VERSION}"

_MARK = re.compile(r"mvportal demand resource template, version ([0-9]{1,9})", re.IGNORECASE)


def sheet_named(sheet: Sheet, source: Source, run: Run) -> str | None:
    """The workbook's own spelling of our sheet's name, if it has that sheet."""
    workbooks = [file for file in open_files(source, run) if file.kind == "workbook"]
    names = (grid.sheet or "" for file in workbooks for grid in open_sheets(file, source, run))
    return next((name for name in names if name.strip().casefold() == sheet.name.casefold()), None)


def open_sheet(sheet: Sheet, source: Source, run: Run) -> Table:
    """The sheet that the source names, or else the one with our name, or else the one that fits best."""
    name = source.sheet or sheet_named(sheet, source, run)
    table = open_table(source.model_copy(update={"sheet": name}), run, aliases(sheet.headings))
    marks = (_MARK.search(cell) for row in table.preamble for cell in row)
    if (version := next((int(mark[1]) for mark in marks if mark), 0)) > TEMPLATE_VERSION:
        message = (
            f"The workbook is template version {version}, and this portal reads up to {TEMPLATE_VERSION}. "
            "Copy your rows into a workbook from this portal."
        )
        raise table.faults.refusal("template_too_new", message)
    return table
