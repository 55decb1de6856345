"""Measuring a workbook before calamine opens it, since calamine sets aside memory for a sheet's whole rectangle."""

import io
import re
from collections.abc import Iterator
from functools import partial
from typing import IO, NamedTuple
from zipfile import ZipFile

from calculations.findings import InputRefused, error
from calculations.readers.tables import limits
from calculations.readers.tables.files import open_archive
from calculations.readers.tables.grids import Marks, column_letters, column_number
from calculations.readers.tables.sheet_marks import add_marks, serial_offset, was_calculated, workbook_part
from calculations.readers.tables.stray_cells import Strays, strays_in, without_strays
from calculations.readers.tables.workbook_errors import Errors, by_sheet_name
from calculations.wording import counted

_ADVICE = "Save the data as CSV, which may be far longer."
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]*+(?<!/)>""")


def check_size(rows: int, columns: int, name: str) -> None:
    if rows > limits.WORKBOOK_ROWS + limits.HEAD_ROWS:
        raise limits.too_large(f"A sheet has more than {limits.WORKBOOK_ROWS:,} rows.", name, _ADVICE)
    if rows * columns > limits.WORKBOOK_CELLS:
        what = f"A sheet spans {rows:,} rows and {columns:,} columns, over {limits.WORKBOOK_CELLS:,} cells."
        raise limits.too_large(what, name, f"Delete any stray cell far from the table. {_ADVICE}")


def check_package(content: bytes, name: str) -> dict[str, Errors]:
    """Gives each sheet's error cells too, since the same pass finds them."""
    return {sheet: marks.errors for sheet, marks in checked(content, name)[1].items()}


def checked(content: bytes, name: str) -> tuple[bytes, dict[str, Marks]]:
    """The workbook without its stray cells, and each sheet's marks, from the pass that measures it."""
    marks, strays = {}, {}
    with open_archive(io.BytesIO(content), name) as archive:
        book = workbook_part(archive)
        for part in archive.infolist():
            is_sheet = "worksheets/" in part.filename.lower()
            if not part.filename.lower().endswith((".xml", ".rels")):
                continue
            if not is_sheet and part.file_size > limits.WORKBOOK_TEXT_BYTES:
                what = f"The workbook holds more than {limits.size_in_words(limits.WORKBOOK_TEXT_BYTES)} of text."
                raise limits.too_large(what, name, _ADVICE)
            try:
                stream = archive.open(part)
            except ValueError as fault:
                raise OSError from fault
            with stream:
                if b"<!DOCTYPE" in stream.peek(1024):  # type: ignore[attr-defined]
                    message = "The workbook declares XML entities, which no spreadsheet program does. Save it again."
                    raise InputRefused(error("file_damaged", message, where=name))
                if is_sheet:
                    marks[part.filename], span = _check_sheet(stream, name, book)
                    if span.is_sparse:
                        strays[part.filename] = _strays_of(_pieces(archive, name, part.filename), span, name)
                        marks[part.filename].stray_cells = strays[part.filename].cells
        if strays:
            content = without_strays(archive, strays, partial(_pieces, archive, name))
        return content, by_sheet_name({part: each for part, each in marks.items() if each != Marks()}, archive)


class _Span(NamedTuple):
    rows: int
    columns: int
    filled: int

    @property
    def is_sparse(self) -> bool:
        return self.rows * self.columns > max(limits.SPARSE_CELLS, self.filled * limits.SPARSE_SHARE)


def _strays_of(pieces: Iterator[bytes], span: _Span, name: str) -> Strays:
    strays = strays_in(pieces)
    if strays is None or _Span(strays.rows_left, strays.columns_left, span.filled).is_sparse:
        reach = f"row {span.rows:,} and column {column_letters(span.columns - 1)}"
        what = f"A sheet reaches to {reach}, though only {counted(span.filled, 'cell')} hold anything."
        raise limits.too_large(what, name, "Delete any stray cell far from the table: Ctrl+End goes to the last.")
    return strays


def _pieces(archive: ZipFile, name: str, part: str) -> Iterator[bytes]:
    with archive.open(part) as stream:
        yield from _whole_tags(stream, name)


def _check_sheet(stream: IO[bytes], name: str, book: bytes) -> tuple[Marks, _Span]:
    rows, columns, unnumbered, filled = 1, 1, 0, 0
    marks, calculated = Marks(serial_offset=serial_offset(book)), was_calculated(book)
    for piece in _whole_tags(stream, name):
        # Cells come in order, so the last filled ones tell the size, unless a quick search finds a larger reference.
        rows, columns = _grown(rows, columns, piece[-4000:])
        wider = rb"[A-Za-z]{2}" if columns <= 26 else rb"[A-Za-z]{3}"
        if re.search(rb"""r=["'](?:%b|[A-Za-z]++\d{%d})""" % (wider, len(str(rows)) + 1), piece):
            rows, columns = _grown(rows, columns, piece)
        if b"<c>" in piece or piece.count(b"<c ") > piece.count(b"<c r="):
            # Cells need not say where they are; then each follows the one before.
            lines = piece.split(b"<row")
            unnumbered += len(lines) - 1
            rows, columns = max(rows, unnumbered), max(columns, *(line.count(b"</c>") for line in lines))
        check_size(rows, columns, name)
        add_marks(marks, piece, calculated=calculated)
        filled += piece.count(b"</c>") or piece.count(b":c>")
    return marks, _Span(rows, columns, filled)


def _grown(rows: int, columns: int, xml: bytes) -> tuple[int, int]:
    cells = _FILLED_CELL.findall(xml)
    lowest = max((int(row) for row in {row for _, row in cells}), default=0)
    widest = max(map(column_number, {letters for letters, _ in cells}), default=0)
    return max(rows, lowest), max(columns, widest)


def _whole_tags(stream: IO[bytes], name: str) -> Iterator[bytes]:
    rest = b""
    while piece := stream.read(1 << 20):
        piece = rest + piece
        end = (
            piece.rfind(b"</c>") + len(b"</c>") if b"</c>" in piece[-limits.ROW_BYTES // 2 :] else piece.rfind(b">") + 1
        )
        rest = piece[end:]
        if len(rest) > limits.ROW_BYTES:
            raise limits.too_large(f"A cell is longer than {limits.size_in_words(limits.ROW_BYTES)}.", name, _ADVICE)
        yield piece[:end]
    yield rest
