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
from calculations.readers.tables.grids import Block
from calculations.readers.tables.workbook_errors import Errors
from calculations.readers.tables.workbook_limits import check_package, check_size

_BLOCK_CELLS = 500_000


def open_workbook(file: File) -> list["SheetGrid"]:
    errors: dict[str, Errors] = {}
    with file.open() as stream:
        content = stream.read() if file.size <= limits.FILE_BYTES else b""
        if not content:
            raise limits.too_large(f"The workbook is larger than {limits.size_in_words(limits.FILE_BYTES)}.", file.name)
        if content.startswith(b"PK"):
            errors = check_package(content, file.name)
        elif "EncryptedPackage".encode("utf-16-le") in content:
            raise _protected(file.name)
    with _refusing_damage(file.name):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return [
        SheetGrid(
            book, file.name, sheet.name, errors.get(sheet.name, {}), hidden=sheet.visible != SheetVisibleEnum.Visible
        )
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


class SheetGrid:
    separator: str | None = None

    def __init__(self, book: CalamineWorkbook, file: str, name: str, errors: Errors, *, hidden: bool) -> None:
        self._book, self._file, self._name, self._errors = book, file, name, errors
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

    def rows(self) -> Iterator[list[str]]:
        margin, width = [""] * self._margin, self._cells.width
        for cells in self._runs(0, max(limits.HEAD_ROWS + 1, len(self._errors) // 20)):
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
        rows = islice(self._cells.iter_rows(), skip, None) if self._cells.start else iter(())
        width = self._cells.width
        for first in count(skip, length):
            with _refusing_damage(self._file):
                run = list(chain.from_iterable(islice(rows, length)))
            if not run:
                return
            for (row, column), text in self._errors.items():
                if first <= row < first + len(run) // width and 0 <= column - self._margin < width:
                    run[(row - first) * width + column - self._margin] = text
            yield run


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
        message = "This is not an Excel workbook, or it is damaged. Open it and save it again as .xlsx or CSV."
        raise InputRefused(error("file_damaged", message, where=name)) from None
