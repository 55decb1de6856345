"""The columns that a calculation does not read, which would be filed all the same."""

from collections.abc import Collection

import pandas as pd

from calculations.findings import warning
from calculations.personal import PERSONAL, UNUSED, looks_like
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.grids import column_letters
from calculations.readers.tables.questions import append_table
from calculations.readers.tables.table import Table

_MOST_COLUMNS = 300


def account_for_unused(table: Table, used: Collection[int]) -> None:
    """Put them into the result's table `unused`, and warn of those that look like personal or bank numbers."""
    lines = []
    for at, heading in enumerate(table.header[:_MOST_COLUMNS]):
        if at in used:
            continue
        cells = [row[at] for row in table.sample if row[at]]
        if kind := looks_like(heading, cells):
            message = (
                f"The column {quoted(heading)} is not used, and looks like {PERSONAL[kind]}. "
                "Reviewers and auditors can read all that is filed, so take it out."
            )
            table.run.report(warning("personal_column", message, where=table.where))
        if cells or heading != f"Column {column_letters(at)}":
            lines.append((table.sheet or "", table.header_row, column_letters(at), heading, kind or ""))
    if lines:
        frame = pd.DataFrame(lines, columns=["sheet", "header_row", "column", "heading", "looks_like"])
        frame.insert(0, "file", table.file)
        append_table(table.run, UNUSED, frame.assign(path=table.source.path))
