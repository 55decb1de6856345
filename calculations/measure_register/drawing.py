"""Reading the register: a resource's rows for a filing, all of them as CSV, and those that a search finds."""

from collections.abc import Collection, Iterator
from datetime import date
from functools import reduce
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import parquet

from calculations.measure_register.cohorts import Cohort
from calculations.measure_register.stored import COHORT, ID, KW, own_columns, write_csv
from calculations.results import Values

_SEARCHED = (ID, "measure", "measure_code", "site", "address", "city", "account", "cohort_resource", "cohort_zone")
_MOST_WORDS = 10


def _pieces(register: parquet.ParquetFile, columns: list[str] | None = None) -> Iterator[pa.Table]:
    return (register.read_row_group(number, columns) for number in range(register.num_row_groups))


def write_extract(register: parquet.ParquetFile, cohorts: Collection[Cohort], since: date, target: IO[bytes]) -> int:
    """The cohorts' rows as a measures table that names no resource, less those whose life ended before `since`."""
    columns = [ID, *(name for name in own_columns(register.schema_arrow.names) if name != "resource")]
    wanted = pa.array([f"{each.resource}\n{each.zone}\n{each.period}" for each in cohorts], pa.string())

    def own(rows: pa.Table) -> pa.Table:
        keys = pc.binary_join_element_wise(*(rows[name].cast(pa.string()) for name in COHORT), "\n")
        lasts = pc.greater_equal(rows["last_day"], since).fill_null(True)
        return rows.select(columns).filter(pc.and_(pc.is_in(keys, wanted), lasts))

    return write_csv(map(own, _pieces(register)), target)


def write_all(register: parquet.ParquetFile, target: IO[bytes]) -> None:
    write_csv(_pieces(register, [ID, *own_columns(register.schema_arrow.names), *KW]), target)


def positions_holding(register: parquet.ParquetFile, words: str) -> NDArray[np.intp]:
    """Of the rows that hold every word."""
    if not (wanted := words.split()[:_MOST_WORDS]):
        return np.arange(register.metadata.num_rows)
    columns = [name for name in _SEARCHED if name in register.schema_arrow.names]
    return np.flatnonzero(np.concatenate([_hold(rows, wanted) for rows in _pieces(register, columns)]))


def rows_at(register: parquet.ParquetFile, positions: NDArray[np.intp]) -> list[Values]:
    """Each with its own values under `values`."""
    rows, first, own = [], 0, own_columns(register.schema_arrow.names)
    for number in range(register.num_row_groups):
        size = register.metadata.row_group(number).num_rows
        if len(inside := positions[(positions >= first) & (positions < first + size)]):
            rows += register.read_row_group(number).take(inside - first).to_pylist()
        first += size
    return [row | {"values": {name: row.pop(name) for name in own}} for row in rows]


def _hold(rows: pa.Table, words: list[str]) -> NDArray[np.bool_]:
    text = pc.utf8_lower(pc.binary_join_element_wise(*rows.columns, "\n"))
    return np.asarray(reduce(pc.and_, (pc.match_substring(text, word.lower()) for word in words)))
