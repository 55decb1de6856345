"""A Parquet table as a grid, with its columns' names as the first row."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from calculations.findings import InputRefused, error
from calculations.readers.tables import limits
from calculations.readers.tables.files import File
from calculations.readers.tables.grids import Area, Block, Marks

_BLOCK_CELLS = 500_000


class ParquetGrid:
    sheet: str | None = None
    separator: str | None = None
    hidden = False
    merged: Sequence[Area] = ()
    head_text: Sequence[str] = ()

    def __init__(self, file: File) -> None:
        self._name, self.marks = file.name, Marks()
        if file.size > limits.FILE_BYTES:
            raise limits.too_large(f"The table is larger than {limits.size_in_words(limits.FILE_BYTES)}.", file.name)
        with file.open() as stream:
            content = pa.py_buffer(stream.read())
        with self._refusing_damage():
            schema = parquet.read_schema(pa.BufferReader(content))
            self._names = [field.name for field in schema if _is_data(field)]
            # Text stays coded until its size is known, since one long value may stand for millions of cells.
            self._file = parquet.ParquetFile(pa.BufferReader(content), read_dictionary=self._names)
            self._check_size()

    def _check_size(self) -> None:
        details = self._file.metadata
        unpacked = sum(details.row_group(at).total_byte_size for at in range(details.num_row_groups))
        if (
            len(self._names) > limits.COLUMNS
            or details.num_rows > limits.TABLE_CELLS
            or unpacked > limits.UNPACKED_BYTES
        ):
            raise limits.too_large(f"The table has {details.num_rows:,} rows, which is too much to read.", self._name)
        if len(set(self._names)) < len(self._names):
            raise InputRefused(error("columns_needed", "Two columns have one name. Rename one.", where=self._name))

    @cached_property
    def head(self) -> list[list[str]]:
        return [[cell.strip() for cell in row] for row in islice(self.rows(), limits.HEAD_ROWS + 1)]

    def rows(self) -> Iterator[list[str]]:
        yield self._names
        for batch in self._batches(self._names, limits.HEAD_ROWS):
            yield from map(list, zip(*(self._text(column).to_pylist() for column in batch.columns), strict=True))

    def blocks(self, skip: int, width: int, columns: Sequence[int], coded: Collection[int]) -> Iterator[Block]:
        if not skip:
            yield Block(
                1, {at: pa.array([self._names[at]]) for at in columns}, 0, {at: np.zeros(1, bool) for at in columns}
            )
        done = 1
        for whole in self._batches([self._names[at] for at in columns], _BLOCK_CELLS // len(columns)):
            batch, done = whole.slice(min(max(skip - done, 0), len(whole))), done + len(whole)
            cells = {at: batch.column(self._names[at]) for at in columns}
            text = {at: self._text(column) for at, column in cells.items()}
            typed = {at: np.full(len(batch), _is_number(column.type)) for at, column in cells.items()}
            yield Block(len(batch), text, min(1.0, done / (self._file.metadata.num_rows + 1)), typed)

    def _batches(self, names: list[str], size: int) -> Iterator[pa.RecordBatch]:
        with self._refusing_damage():
            yield from self._file.iter_batches(size, columns=names)

    def _text(self, column: Any) -> pa.Array:
        with self._refusing_damage():
            column.validate(full=True)
            if pa.types.is_dictionary(column.type):
                texts = self._text(column.dictionary)
                if (pc.sum(pc.binary_length(texts).take(column.indices)).as_py() or 0) > limits.WORKBOOK_TEXT_BYTES:
                    raise limits.too_large("The table's cells hold too much text.", self._name)
                return texts.take(column.indices).fill_null("")
            if pa.types.is_timestamp(column.type):
                utc = column.cast(pa.timestamp(column.type.unit))
                text = pc.round_temporal(utc, unit="second").cast(pa.timestamp("s")).cast(pa.string())
                return pc.binary_join_element_wise(text, "Z" if column.type.tz else "", "").fill_null("")
            if pa.types.is_floating(column.type):
                column = pc.if_else(pc.is_nan(column), None, column)
            return column.cast(pa.string()).fill_null("")

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except (pa.ArrowException, OSError, KeyError, ValueError):
            message = (
                "This Parquet file is damaged, or has a column that is not text, numbers or times. Export it again."
            )
            raise InputRefused(error("file_damaged", message, where=self._name)) from None


def _is_number(kind: pa.DataType) -> bool:
    return bool(pa.types.is_floating(kind) or pa.types.is_decimal(kind))


def _is_data(field: pa.Field) -> bool:
    """pandas stores a frame's row numbers as a column once some rows have been dropped."""
    return not (field.name.startswith("__index_level_") and pa.types.is_integer(field.type))
