"""A grid with its header found."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import note, warning
from calculations.readers.sources import Source
from calculations.readers.tables import limits
from calculations.readers.tables.cells import Cells, Column, trimmed
from calculations.readers.tables.faults import Faults
from calculations.readers.tables.grids import Block, Grid, column_letters
from calculations.readers.tables.headers import is_units_row, normalise
from calculations.readers.tables.records import (
    columns_for_labels,
    columns_of_text,
    refuse_failed_cells,
    without_summaries,
)
from calculations.readers.tables.sheet_findings import report_marks, without_nul
from calculations.readers.tables.stacked import stacked_headings
from calculations.run import Run
from calculations.storable import storable
from calculations.wording import listed

_TOTALS = re.compile(
    r"((grand|sub)_?)?(totals?|sum|summe|totale|gesamt|average|mean|max(imum)?|min(imum)?)(_([km]?wh?|usage|\d+))*"
)
_FRACTION = re.compile(r"-?(0|\d+(?![.,]\d{3}\b))([.,])\d+ ?%?")
_REMARK = re.compile(r"[#*`©]|\(\d+ rows|[^\W\d]+:|(\S*[^\W\d]{2}\S* ){2}")
_LAST_ROWS = 10


class Table:
    def __init__(
        self, grid: Grid, header_row: int, file: str, source: Source, run: Run, *, stacked: bool = False
    ) -> None:
        """With `stacked`, the headings may take two rows."""
        self.grid, self.header_row, self.source, self.run = grid, header_row, source, run
        self.file, self.sheet = file, grid.sheet
        self.sheets: list[str] = []
        """The workbook's sheets that could have been chosen."""
        self.faults = Faults(run, file, grid.sheet)
        self.where = self.faults.where()
        self.has_header = header_row > 0
        self.preamble = [row for row in grid.head[: max(header_row - 1, 0)] if any(row)]
        self._skip = header_row
        self._spelled = grid.head[header_row - 1] if 0 < header_row <= len(grid.head) else []
        names = self._spelled or [""] * max(map(len, grid.head), default=0)
        self._header_rows = [self._spelled] if self._spelled else []
        if stacked and (stack := stacked_headings(grid, header_row)):
            names, self._skip = stack.headings, stack.upper_row + 1
            self._header_rows = grid.head[stack.upper_row - 1 : self._skip]
        below = grid.head[self._skip] if 0 < self._skip < len(grid.head) else []
        # A heading that is merged down into the row of units stands there too.
        below = (
            ["" if cell in self._spelled[at : at + 1] else cell for at, cell in enumerate(below)]
            if grid.merged
            else below
        )
        if is_units_row(below):
            self._skip += 1
            units = below + [""] * len(names)
            names = [f"{name} ({unit})" if unit.strip("-–") else name for name, unit in zip(names, units, strict=False)]
        self._headed = {position for position, name in enumerate(names) if name}
        self.header = [
            storable(name.strip("\x00")) or f"Column {column_letters(position)}" for position, name in enumerate(names)
        ]

    @property
    def rows_before_data(self) -> int:
        return self._skip

    @cached_property
    def keys(self) -> list[str]:
        return [normalise(heading) for heading in self.header]

    @cached_property
    def sample(self) -> list[list[str]]:
        """The first rows of data, each as wide as the header."""
        width = len(self.header)
        rows = [row for row in self.grid.head[self._skip :] if any(row) and row not in self._header_rows]
        while rows and (_is_totals(rows[-1]) or _is_footnote(rows[-1])):
            rows.pop()
        return [row if len(row) == width else (row + [""] * width)[:width] for row in rows]

    @cached_property
    def _decimal(self) -> str | None:
        cells = {cell for row in self.sample[:50] for cell in row}
        if self.grid.separator is None:
            cells.intersection_update(self.grid.head_text)  # The spelling of a workbook's own numbers is ours.
        marks = {found[2] for cell in cells if (found := _FRACTION.fullmatch(cell))}
        return marks.pop() if len(marks) == 1 else None

    def read(self, columns: Iterable[int] | None = None, *, coded: Collection[int] = ()) -> Cells:
        """All the rows. A table without any is refused."""
        return self._checked(self._whole(self.batches(columns, coded=coded)))

    def records(self, columns: Iterable[int] | None = None) -> Cells:
        """The rows of a table with one for each thing, wherever its totals stand. Error cells are faults."""
        wanted = set(range(len(self.header)) if columns is None else columns) or {0}
        text = columns_of_text(self.header, self.sample)
        labels = columns_for_labels(wanted, text, self._headed) - wanted
        cells = self._whole(self._batches(wanted, labels, labels, totals=False))
        cells = without_summaries(cells, wanted, text, self.grid.marks.sum_rows, self.faults)
        if not len(cells):
            raise self.faults.refusal("no_rows", "The table has no rows of data.")
        for column in cells.columns.values():
            refuse_failed_cells(column)
        return self._checked(
            Cells(cells.rows, {at: replace(each, in_records=True) for at, each in cells.columns.items()})
        )

    def _checked(self, cells: Cells) -> Cells:
        report_marks(cells, self.grid, self.faults)
        return Cells(cells.rows, {at: without_nul(column) for at, column in cells.columns.items()})

    def _whole(self, pieces: Iterator[Cells]) -> Cells:
        batches, count = [], 0
        for batch in pieces:
            batches.append(batch)
            count += len(batch) * len(batch.columns)
            if count > limits.TABLE_CELLS:
                raise limits.too_large(f"The table has more than {limits.TABLE_CELLS:,} cells of data.", self.where)
        if not batches:
            raise self.faults.refusal("no_rows", "The table has no rows of data.")
        rows = np.concatenate([batch.rows for batch in batches])
        return Cells(rows, {at: _joined([batch[at] for batch in batches], rows) for at in batches[0].columns})

    def batches(self, columns: Iterable[int] | None = None, *, coded: Collection[int] = ()) -> Iterator[Cells]:
        """The rows in pieces. A row counts as empty if the first column and those asked for are."""
        wanted = set(range(len(self.header)) if columns is None else columns)
        return self._batches(wanted, set(), coded, totals=True)

    def _batches(self, wanted: set[int], beside: set[int], coded: Collection[int], *, totals: bool) -> Iterator[Cells]:
        """The columns `beside` come too, but fill no row. With `totals`, those at the foot are left out."""
        coded = set(coded) | ({0} - wanted)
        first, empty, overlong = self._skip + 1, 0, []
        if strays := self.grid.marks.stray_cells:
            message = f"Left out, as far to the right of the table: {listed(strays)}. Delete what does not belong."
            self.run.report(warning("stray_cells", message, where=self.where))
        for block in self.grid.blocks(self._skip, len(self.header), sorted(wanted | beside | {0}), coded):
            rows = np.arange(first, first + block.height, dtype=np.int32)
            first += block.height
            overlong.append(rows[list(block.overlong)])
            keep = self._data_rows(
                block._replace(text={at: block.text[at] for at in sorted(wanted | {0})}), rows, totals
            )
            empty += block.height - int(keep.sum())
            if empty > limits.EMPTY_ROWS:
                raise limits.too_large(f"Over {limits.EMPTY_ROWS:,} rows are empty.", self.where, "Delete them.")
            if keep.any():
                rows = rows if keep.all() else rows[keep]
                yield Cells(
                    rows, {at: self._column(block, at, rows, keep, at in coded) for at in sorted(wanted | beside)}
                )
            if block.share < 1:
                self.run.progress(block.share, f"Reading {self.file}")
        message = "The row has more cells than the header. Put quotation marks round a value that holds the separator."
        self.faults.add("extra_cells", message, np.concatenate(overlong) if overlong else [])

    def _column(self, block: Block, at: int, rows: NDArray[np.int32], keep: NDArray[np.bool_], coded: bool) -> Column:
        text, typed = block.text[at], block.typed.get(at)
        if len(rows) < block.height:
            text, typed = text.cast(pa.string()).filter(pa.array(keep)), None if typed is None else typed[keep]
        text = pa.chunked_array([text.dictionary_encode() if coded else text])
        return Column(
            self.header[at],
            text,
            rows,
            self.faults,
            self.source,
            self.grid.separator,
            typed,
            self._decimal,
            self.grid.marks.serial_offset,
        )

    def _data_rows(self, block: Block, rows: NDArray[np.int32], totals: bool) -> NDArray[np.bool_]:
        keep = ~_rows_equal_to([], block)
        for spelled in self._header_rows:
            keep &= ~_rows_equal_to(spelled, block)
        footer: dict[str, list[int]] = {"totals_row": [], "footnote": []}
        for position in np.flatnonzero(keep)[: -_LAST_ROWS - 1 : -1].tolist():
            row = [text[position].as_py().strip() for text in block.text.values()]
            if _is_totals(row) and not totals:
                continue
            if not _is_totals(row) and not _is_footnote(row):
                break
            footer["totals_row" if _is_totals(row) else "footnote"].append(position)
            keep[position] = False
        for code, what in (("totals_row", "a row of totals"), ("footnote", "a remark below the table")):
            if footer[code]:
                self.run.report(note(code, f"Left out, as {what}.", where=self.faults.where(rows[footer[code]])))
        return keep


def _is_totals(row: Iterable[str]) -> bool:
    first = next(filter(None, row), "")
    return not first[:1].isdigit() and bool(_TOTALS.fullmatch(normalise(first)))


def _is_footnote(row: list[str]) -> bool:
    """A sentence or a comment alone in the first column, or the count of lines that closes ISO New England's files."""
    if row[0] == "T" and len(row) > 1:
        return not any(row[2:]) and bool(re.fullmatch(r"\d+ lines", row[1]))
    return len(row) > 1 and not any(row[1:]) and bool(_REMARK.match(row[0]))


def _rows_equal_to(row: list[str], block: Block) -> NDArray[np.bool_]:
    equal = np.ones(block.height, bool)
    for at, text in sorted(block.text.items(), key=lambda item: not pa.types.is_dictionary(item[1].type)):
        cell = row[at] if at < len(row) else ""
        if pa.types.is_dictionary(text.type):
            found = np.asarray(pc.equal(trimmed(text.dictionary), cell))
            equal &= found[text.indices.to_numpy()] if found.any() else False
        else:
            equal &= np.asarray(pc.equal(trimmed(text), cell))
        if not equal.any():
            break
    return equal


def _joined(parts: list[Column], rows: NDArray[np.int32]) -> Column:
    typed = [part.typed for part in parts if part.typed is not None]
    text = pa.chunked_array([chunk for part in parts for chunk in part.text.chunks])
    return replace(parts[0], text=text, rows=rows, typed=np.concatenate(typed) if typed else None)
