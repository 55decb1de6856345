"""The register's rows as a Parquet file.

A row has the tracker's `row_id`, the values that it gave itself under the names of a measures table, and the columns
of `WORKED_OUT`. What a library or a load shape gave is not kept, so that a filing looks it up in plain sight.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv, parquet

FORMAT = b"1"
ID = "row_id"
KW = ("summer_kw", "winter_kw")
COHORT = ("cohort_resource", "cohort_zone", "cohort_period")
WORKED_OUT = (*KW, "last_day", *COHORT)

_FORMULA = r"^( *[-=+@\t\r\n])"
_BATCH_ROWS = 65_536


@contextmanager
def sparing_memory() -> Iterator[None]:
    """Arrow's own allocator keeps what is freed from numpy, so each step's peak would come on top of the last."""
    usual = pa.default_memory_pool()
    pa.set_memory_pool(pa.system_memory_pool())
    try:
        yield
    finally:
        pa.set_memory_pool(usual)


def release_memory() -> None:
    pa.default_memory_pool().release_unused()


def write_rows(rows: pa.Table, path: Path) -> None:
    marked = rows.replace_schema_metadata({"format": FORMAT})
    parquet.write_table(marked, path, compression="zstd", row_group_size=_BATCH_ROWS)


def open_rows(source: Path | IO[bytes]) -> parquet.ParquetFile:
    file = parquet.ParquetFile(source)
    if (found := file.schema_arrow.metadata[b"format"]) != FORMAT:
        raise ValueError(f"The register is in format {found.decode()}, which a later release wrote.")
    return file


def own_columns(names: Iterable[str]) -> list[str]:
    return [name for name in names if name != ID and name not in WORKED_OUT]


def inert(rows: pa.Table) -> pa.Table:
    """As `spreadsheets.inert`, a column at a time."""
    columns = [
        pc.replace_substring_regex(each, _FORMULA, r"'\1") if pa.types.is_string(each.type) else each
        for each in rows.columns
    ]
    return pa.table(columns, names=rows.column_names)


def write_csv(pieces: Iterable[pa.Table], target: IO[bytes]) -> int:
    """The pieces' rows under one header, and how many they were."""
    written, headed = 0, False
    for piece in pieces:
        csv.write_csv(inert(piece), target, csv.WriteOptions(include_header=not headed))
        written, headed = written + len(piece), True
    return written


def in_pieces(rows: pa.Table) -> Iterable[pa.Table]:
    return (rows.slice(first, _BATCH_ROWS) for first in range(0, max(len(rows), 1), _BATCH_ROWS))
