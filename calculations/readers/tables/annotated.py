"""A copy of a table with a column of messages, so that its faults can be put right in a spreadsheet."""

import re
from collections.abc import Iterator
from typing import IO, Any

import pandas as pd

from calculations.readers.sources import Source
from calculations.readers.tables.files import open_files
from calculations.readers.tables.headers import likely_header_row
from calculations.readers.tables.opening import open_sheets
from calculations.run import Run
from calculations.spreadsheets import write_csv

_SIGNED_NUMBER = re.compile(r"[-+][0-9][0-9.,]*|-")


class _Verbatim:
    """A cell that is known to be no formula, and so needs no apostrophe."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __str__(self) -> str:
        return self.text


def write_annotated(target: IO[str], source: Source, faults: pd.DataFrame, run: Run) -> None:
    """Write the source's table as CSV, each row at its own number, with its messages in a last column.

    `faults` is a result's table of that name, as it is or read back from CSV. In an archive or a workbook, the first
    file and sheet that have faults are copied; the source's `member` and `sheet` choose another.
    """
    files = open_files(source, run)
    named = set(faults["file"].astype(str))
    file = next((file for file in files if file.name in named), files[0])
    faults = faults[faults["file"].astype(str) == file.name].astype(object).fillna("").astype({"sheet": str})
    grids = open_sheets(file, source, run)
    sheets = [source.sheet, *faults["sheet"].unique()]
    grid = next((grid for sheet in sheets for grid in grids if grid.sheet == sheet), grids[0])
    messages = _by_row(faults[faults["sheet"] == (grid.sheet or "")])
    messages.setdefault(source.header_row or likely_header_row(grid.head) or 1, "Messages")
    rows = _with_messages(grid.rows(), max(map(len, grid.head), default=0), messages)
    write_csv(target, next(rows, []), rows)


def _by_row(faults: pd.DataFrame) -> dict[int, str]:
    found: dict[int, dict[str, None]] = {}
    for row, column, message in zip(faults["row"], faults["column"], faults["message"], strict=True):
        found.setdefault(int(row), {})[f"{column}: {message}" if column else message] = None
    return {row: " ".join(messages) for row, messages in found.items()}


def _with_messages(rows: Iterator[list[str]], width: int, messages: dict[int, str]) -> Iterator[list[Any]]:
    for number, row in enumerate(rows, 1):
        cells = [_Verbatim(cell) if _SIGNED_NUMBER.fullmatch(cell) else cell for cell in row]
        yield [*cells, *[""] * (width - len(row)), messages.get(number, "")]
