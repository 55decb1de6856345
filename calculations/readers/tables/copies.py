"""A copy of a table as CSV, with some columns left out or rewritten, for a calculation to read in its place."""

import csv
import re
from collections.abc import Callable, Mapping
from itertools import islice
from typing import IO

from calculations.readers.tables.table import Table
from calculations.results import Values
from calculations.spreadsheets import inert

Rewrite = Callable[[str], str]
_SIGNED_NUMBER = re.compile(r'[-+][0-9.,eE%+ -]*|="[^"]*"')
_OF_THE_ORIGINAL = ("path", "sheet", "member", "encoding", "header_row")


def as_it_is(cell: str) -> str:
    """But for what a spreadsheet would run as a formula."""
    return cell if _SIGNED_NUMBER.fullmatch(cell) else inert(cell)


def write_copy(target: IO[str], table: Table, columns: Mapping[int, Rewrite], headings: Mapping[int, str] = {}) -> None:
    """Only the `columns`, each cell through its function. Rows keep their numbers; those above the header are blank."""
    writer, above = csv.writer(target, delimiter=table.grid.separator or ","), table.rows_before_data
    writer.writerows([""] * len(columns) for _ in range(above - 1))
    writer.writerow(inert(headings.get(at, table.header[at])) for at in columns)
    for row in islice(table.grid.rows(), above, None):
        writer.writerow(rewrite(row[at]) if at < len(row) else "" for at, rewrite in columns.items())


def options_for_copy(table: Table, kept: Mapping[int, Rewrite]) -> Values:
    """The source's options, without those that told of the original's bytes or of a column that is gone."""
    options = table.source.model_dump(mode="json", exclude=set(_OF_THE_ORIGINAL), exclude_defaults=True)
    if table.grid.separator is None:
        options.setdefault("decimal", ".")  # The spelling of a workbook's own numbers is ours.
    headings = {table.header[at] for at in kept}
    if not (ignored := [heading for heading in options.pop("ignored", []) if heading in headings]):
        return options
    return options | {"ignored": ignored}
