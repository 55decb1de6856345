"""Excel workbooks, read with calamine."""

import io
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import chain, count, islice
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from calculations.findings import InputRefused, error
from calculations.readers.tables import limits
from calculations.readers.tables.files import File
from calculations.readers.tables.grids import Area, Block, Marks
from calculations.readers.tables.headers import is_value
from calculations.readers.tables.sheet_marks import marks_of_xls
from calculations.readers.tables.workbook_errors import Errors
from calculations.readers.tables.workbook_limits import check_size, checked

_BLOCK_CELLS = 500_000


def open_workbook(file: File) -> list["SheetGrid"]:
    marks: dict[str, Marks] = {}
    with file.open() as stream:
        content = stream.read() if file.size <= limits.FILE_BYTES else b""
        if not content:
            raise limits.too_large(f"The workbook is larger than {limits.size_in_words(limits.FILE_BYTES)}.", file.name)
        if content.startswith(b"PK"):
            content, marks = checked(content, file.name)
        elif "EncryptedPackage".encode("utf-16-le") in content:
            raise _protected(file.name)
    with _refusing_damage(file.name):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        if not content.startswith(b"PK"):
            marks = marks_of_xls(content)
    return [
        SheetGrid(
            book,
            file.name,
            sheet.name,
            {},
            hidden=sheet.visible != SheetVisibleEnum.Visible,
            marks=marks.get(sheet.name),
        )
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


class SheetGrid:
    separator: str | None = None

    def __init__(
        self, book: CalamineWorkbook, file: str, name: str, errors: Errors, *, hidden: bool, marks: Marks | None = None
    ) -> None:
        self._book, self._file, self._name = book, file, name
        self.marks = marks or Marks(errors)
        self.sheet: str | None = name
        self.hidden = hidden

    @cached_property
    def _cells(self) -> CalamineSheet:
        with _refusing_damage(self._file):
            cells = self._book.get_sheet_by_name(self._name)
        last_row, last_column = cells.end or (0, 0)
        check_size(last_row + 1, last_column + 1, self._file)
        return cells

    @cached_property
    def head(self) -> list[list[str]]:
        return [[cell.strip() for cell in row] for row in islice(self.rows(), limits.HEAD_ROWS + 1)]

    @cached_property
    def head_text(self) -> list[str]:
        return [cell.strip() for cell in next(self._runs(0, limits.HEAD_ROWS), []) if isinstance(cell, str)]

    @cached_property
    def merged(self) -> list[Area]:
        areas = sorted(Area(*first, *last) for first, last in self._cells.merged_cell_ranges or ())
        height, width = (end + 1 for end in self._cells.end or (0, 0))
        spanned = sum(
            (min(area.bottom, height) - area.top) * (min(area.right, width) - area.left + 1)
            for area in areas
            if area.top < height and area.left < width
        )
        if spanned > height * width + limits.COLUMNS:
            raise _damaged(self._file)  # They overlap, which no spreadsheet allows.
        return areas

    def rows(self) -> Iterator[list[str]]:
        margin, width = [""] * self._margin, self._cells.width
        for cells in self._runs(0, max(limits.HEAD_ROWS + 1, (len(self.marks.errors) + len(self.merged)) // 20)):
            yield from (margin + list(map(_spelled, cells[at : at + width])) for at in range(0, len(cells), width))

    def blocks(self, skip: int, width: int, columns: Sequence[int], coded: Collection[int]) -> Iterator[Block]:
        done, filled = skip, self._cells.width
        for cells in self._runs(skip, _BLOCK_CELLS // max(width, 1)):
            height = len(cells) // filled
            done += height
            text, typed = {}, {}
            for column in columns:
                at = column - self._margin
                text[column], typed[column] = _as_text(cells[at::filled] if at >= 0 else [""] * height)
            yield Block(height, text, min(1.0, done / self._cells.height), typed)

    @property
    def _margin(self) -> int:
        """calamine gives the empty rows above the first cell, but not the empty columns to its left."""
        return (self._cells.start or (0, 0))[1]

    def _runs(self, skip: int, length: int) -> Iterator[list[Any]]:
        """The cells of `length` rows at a time, in one flat list: a list for each row keeps the collector busy."""
        rows = self._cells.iter_rows() if self._cells.start else iter(())
        width = self._cells.width
        held: dict[Area, Any] = {}
        for first in count(0, length):
            with _refusing_damage(self._file):
                run = list(chain.from_iterable(islice(rows, length)))
            if not run:
                return
            for (row, column), text in self.marks.errors.items():
                if first <= row < first + len(run) // width and 0 <= column - self._margin < width:
                    run[(row - first) * width + column - self._margin] = text
            self._fill_merged(run, first, held)
            if run := run[(skip - first) * width :] if first < skip else run:
                yield run

    def _fill_merged(self, run: list[Any], first: int, held: dict[Area, Any]) -> None:
        """A merged cell holds for each row that it spans, and a number for each column too. A title does not."""
        width, margin = self._cells.width, self._margin
        end = first + len(run) // width
        for area in self.merged:
            left = area.left - margin
            if area.top >= end:
                break
            if area.bottom < first or not 0 <= left < width:
                continue
            if area.top >= first:
                held[area] = run[(area.top - first) * width + left]
            across = min(area.right - margin + 1, width) - left if _is_figure(held[area]) else 1
            for row in range(max(area.top, first) - first, min(area.bottom + 1, end) - first):
                run[row * width + left : row * width + left + across] = [held[area]] * across


def _is_figure(cell: Any) -> bool:
    return isinstance(cell, float | int) or (isinstance(cell, str) and is_value(cell.strip()))


def _as_text(cells: list[Any]) -> tuple[pa.Array, NDArray[np.bool_]]:
    kinds = set(map(type, cells))
    if kinds == {str}:
        return pa.array(cells, pa.string()), np.zeros(len(cells), bool)
    if kinds == {float} and max(map(abs, cells)) < 1e10:
        return pa.array(cells, pa.float64()).cast(pa.string()), np.ones(len(cells), bool)
    if datetime in kinds and kinds <= {datetime, date}:
        return _stamps_as_text(cells), np.zeros(len(cells), bool)
    if kinds.isdisjoint({float, int, timedelta}):
        return pa.array(list(map(str, cells)), pa.string()), np.zeros(len(cells), bool)
    return pa.array(list(map(_spelled, cells)), pa.string()), np.array([type(cell) is float for cell in cells])


def _stamps_as_text(cells: list[date]) -> pa.Array:
    """calamine gives a stamp at midnight as a date."""
    stamps = [cell if type(cell) is datetime else datetime.combine(cell, time.min) for cell in cells]
    microseconds = pa.array(stamps, pa.timestamp("us")).cast(pa.int64()).to_numpy()
    return pa.array((microseconds + 500_000) // 1_000_000, pa.timestamp("s")).cast(pa.string())


def _spelled(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _protected(name: str) -> InputRefused:
    message = "The workbook is protected by a password. Save a copy without the password, and use that."
    return InputRefused(error("password_protected", message, where=name))


def _damaged(name: str) -> InputRefused:
    message = "This is not an Excel workbook, or it is damaged. Open it and save it again as .xlsx or CSV."
    return InputRefused(error("file_damaged", message, where=name))


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except PasswordError:
        raise _protected(name) from None
    except MemoryError:
        raise
    except BaseException as fault:
        # A panic in calamine's Rust arrives as a BaseException of a class that cannot be imported.
        if not isinstance(fault, Exception) and type(fault).__name__ != "PanicException":
            raise
        raise _damaged(name) from None
