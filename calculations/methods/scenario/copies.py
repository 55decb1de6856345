"""A request's table as text that can be changed, and written out for the method to read in its usual way."""

import csv
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Self

import numpy as np
import pandas as pd

from calculations.methods.scenario.changes import Cell, OfRows
from calculations.readers.measures import COLUMNS
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.template import open_measures
from calculations.readers.sources import Source
from calculations.readers.tables import Table, open_tables
from calculations.readers.tables.headers import positions_of
from calculations.results import Values
from calculations.run import Run

_MEASURES = ("measures", "library")
_OF_THE_FILE = {"path", "sheet", "member", "encoding", "header_row"}
_PERCENT = re.compile(r"(?i)%|pct|percent")


@dataclass
class Copy:
    table: Table
    cells: pd.DataFrame
    """By the rows' own numbers, which messages then still give, and the columns' positions."""
    header: list[str]
    headings: dict[str, str]
    """Of the columns that the method knows under another name."""
    of_measures: bool

    @classmethod
    def of_each(cls, name: str, source: Source, mapped: dict[str, str], run: Run) -> list[Self]:
        of_measures, copies = name in _MEASURES, []
        for table in open_measures(source, run) if of_measures else open_tables(source, run):
            records = table.records()
            cells = pd.DataFrame(
                {at: each.strings() for at, each in records.columns.items()}, records.rows, dtype=object
            )
            headings = Layout(table).mapping if of_measures else mapped | source.columns
            copies.append(cls(table, cells, list(table.header), headings, of_measures))
        return copies

    def position(self, column: str) -> int | None:
        return next(iter(positions_of(self.headings.get(column) or column, self.header)), None)

    @property
    def name(self) -> str:
        return PurePosixPath(self.table.file).name

    def matching(self, chosen: OfRows) -> pd.Series:
        rows = pd.Series(chosen.file is None or PurePosixPath(chosen.file).name == self.name, self.cells.index)
        if chosen.rows:
            numbers, named = self.cells.index.to_numpy(), np.zeros(len(rows), bool)
            for first, last in chosen.rows:
                named[numbers.searchsorted(first) : numbers.searchsorted(last, "right")] = True
            rows &= named
        for column, wanted in chosen.where.items():
            if (at := self.position(column)) is None:
                return rows & False
            fitting = [text for text in self.cells[at].unique() if any(self._same(text, each) for each in wanted)]
            rows &= self.cells[at].isin(fitting)
        return rows

    def _same(self, text: str, wanted: Cell) -> bool:
        if isinstance(wanted, str):
            return text.casefold() == wanted.strip().casefold()
        with suppress(ValueError):
            return float(text.replace(",", "." if self._has_decimal_commas else "")) == wanted
        return False

    def can_take(self, column: str) -> bool:
        return self.position(column) is not None or (self.of_measures and column in COLUMNS)

    def set(self, column: str, value: Cell, rows: pd.Series) -> None:
        if (at := self.position(column)) is None:
            at = len(self.header)
            self.header.append(column)
            self.cells[at] = ""
        self.cells.loc[rows, at] = value if isinstance(value, str) else self._spelled(value, column, at)

    def _spelled(self, number: float, column: str, at: int) -> str:
        """A factor is given as a fraction, even where the table holds percentages."""
        is_factor = self.of_measures and column in COLUMNS and COLUMNS[column].kind == "fraction"
        if is_factor and (
            _PERCENT.search(self.header[at]) or (pd.to_numeric(self.cells[at], errors="coerce") > 2).any()
        ):
            text = f"{100 * number:.15g}%"
        else:
            text = f"{number:.15g}"
        return text.replace(".", ",") if self._has_decimal_commas else text

    @property
    def _has_decimal_commas(self) -> bool:
        if self.table.source.decimal or self.table.grid.separator != ";":
            return self.table.source.decimal == ","
        return not any(re.fullmatch(r"-?\d+\.(\d\d?|\d{4,})", cell) for row in self.table.sample for cell in row)

    def write(self, folder: Path) -> tuple[Path, Values]:
        """The file, and the options with which it is read."""
        table, path = self.table, folder / self.name
        above = [] if any(" › " in each for each in self.header) else table.grid.head[: max(table.header_row - 1, 0)]
        lines = dict(enumerate([*above, self.header], 1)) if table.has_header else {}
        lines |= {int(number): row for number, *row in self.cells.itertuples()}
        with path.open("w", encoding="utf-8", newline="") as target:
            writer = csv.writer(target, delimiter=table.grid.separator or ",")
            writer.writerows(lines.get(number, [""] * len(self.header)) for number in range(1, max(lines) + 1))
        options = table.source.model_dump(exclude_defaults=True, exclude=_OF_THE_FILE)
        return path, options | {"encoding": "utf-8", "header_row": len(above) + 1 if table.has_header else 0}
