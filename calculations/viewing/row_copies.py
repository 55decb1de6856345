"""Writing a table's copy. Each column is kept as the file spells it, and beside that as numbers if it holds them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray
from pyarrow import csv

from calculations.findings import errors_among
from calculations.readers.measures.template import open_measures
from calculations.readers.meters.header import find_header
from calculations.readers.sources import Source
from calculations.readers.tables import Column as Cells
from calculations.readers.tables import (
    Faults,
    Table,
    choose_table,
    distinct_stamps,
    normalise,
    open_files,
    open_tables,
    parse_numbers,
)
from calculations.readers.tables.cells import is_missing_mark, trimmed
from calculations.run import Run
from calculations.viewing.rows import LAYOUT, totals_of
from calculations.viewing.terms import Column, Layout

MOST_COLUMNS = 200
_ROWS_IN_A_GROUP = 4096
"""A page of sorted rows reads a whole group for each row."""
_SAMPLED = 200
_NUMBER = re.compile(r"[-+−(]?\$?\s*(?!0\d)[\d.,' ]*\d\.?([eE][-+]?\d+)?\s*%?\)?")
_SPELLED_DATE = re.compile(
    r"(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][A-Za-z]{3,9}[- ]\d{2,4}|[A-Za-z]{3,9} \d)\b.*"
)
_NAMES_THINGS = re.compile(r"(.*_)?(id|account|acct|zip|code|row|phone|year|month|day|hour|serial|no|number|date)")
_NOT_OF_THE_SPELLING = ("not_a_number", "not_a_date", "mixed_decimals")
_INERT = r"^'( *[-=+@\t\r\n])"


class _Part(NamedTuple):
    file: str
    rows: NDArray[np.int32]
    columns: dict[str, Cells]


def copy_upload(sources: Sequence[Source], file_type: str, run: Run, target: IO[bytes]) -> None:
    """The sheet, the header and the rows are those that a calculation takes from a file of that type."""
    parts, left_out = [], 0
    for table in (table for source in sources for table in _tables(source, file_type, run)):
        shown = range(min(len(table.header), MOST_COLUMNS))
        left_out = max(left_out, len(table.header) - len(shown))
        cells = table.records(shown) if file_type in ("measures_file", "table_file") else table.read(shown)
        headings = _each_once(table.header)
        parts.append(_Part(table.file, cells.rows, {headings[at]: cells[at] for at in shown}))
    _write(parts, left_out, target)


def copy_result(path: Path, target: IO[bytes]) -> None:
    """A CSV file that `spreadsheets.write_table` wrote."""
    parsing = csv.ParseOptions(newlines_in_values=True, ignore_empty_lines=False)
    names = csv.open_csv(path, parse_options=parsing).schema.names
    as_text = csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()))
    table = csv.read_csv(path, parse_options=parsing, convert_options=as_text)
    rows, source = np.arange(2, len(table) + 2, dtype=np.int32), Source(path="", decimal=".")
    columns = {
        heading: Cells(heading, _as_typed(text), rows, Faults(Run(), ""), source)
        for heading, text in zip(_each_once(names[:MOST_COLUMNS]), table.columns, strict=False)
    }
    _write([_Part("", rows, columns)], max(0, len(names) - MOST_COLUMNS), target)


def _as_typed(text: pa.ChunkedArray) -> pa.ChunkedArray:
    return pc.replace_substring_regex(text, _INERT, r"\1") if pc.any(pc.starts_with(text, "'")).as_py() else text


def _tables(source: Source, file_type: str, run: Run) -> list[Table]:
    if file_type == "measures_file":
        return open_measures(source, run)
    if file_type == "meter_file":
        return [choose_table(file, source, run, find_header=find_header) for file in open_files(source, run)]
    return open_tables(source, run)


def _each_once(headings: Sequence[str]) -> list[str]:
    names: dict[str, None] = {}
    for position, heading in enumerate(headings, 1):
        names[f"{heading} (column {position})" if heading in names else heading] = None
    return list(names)


def _write(parts: list[_Part], left_out: int, target: IO[bytes]) -> None:
    """Files go one below the other, and columns with one heading are one column."""
    headings = list(dict.fromkeys(heading for part in parts for heading in part.columns))
    arrays = {
        "file": np.concatenate([np.full(len(part.rows), at, np.int32) for at, part in enumerate(parts)]),
        "row": np.concatenate([part.rows for part in parts]),
    }
    columns = []
    for at, heading in enumerate(headings[:MOST_COLUMNS]):
        text = pa.chunked_array([chunk for part in parts for chunk in _text(part, heading)], pa.string())
        column, keys = _understood(heading, text, parts)
        columns.append(column)
        arrays |= {f"text{at}": text} | ({} if keys is None else {f"key{at}": keys})
    layout = Layout(
        rows=len(arrays["row"]),
        files=[part.file for part in parts],
        columns=columns,
        columns_left_out=left_out + len(headings[MOST_COLUMNS:]),
    )
    table = pa.table(arrays, metadata={LAYOUT: layout.model_dump_json()})
    pq.write_table(table, target, row_group_size=_ROWS_IN_A_GROUP, write_statistics=False)


def _text(part: _Part, heading: str) -> Iterator[pa.Array]:
    if heading in part.columns:
        yield from trimmed(part.columns[heading].text.cast(pa.string())).chunks
    else:
        yield pa.repeat("", len(part.rows))


def _understood(heading: str, text: pa.ChunkedArray, parts: list[_Part]) -> tuple[Column, NDArray[np.float64] | None]:
    """A column whose spelling is in doubt, as 1.200 can be, stays text: a wrong total is worse than none."""
    filled = np.flatnonzero(~is_missing_mark(text))
    sampled = text.take(filled[:: max(1, len(filled) // _SAMPLED)]).to_pylist()
    sample = [unicodedata.normalize("NFKC", cell) for cell in sampled]
    for kind, pattern in (("time", _SPELLED_DATE), ("number", _NUMBER)):
        if sum(bool(pattern.fullmatch(cell)) for cell in sample) > len(sample) / 2:
            run = Run()
            keys = np.concatenate([_keys(part, heading, kind, run) for part in parts])
            unread = int(np.isnan(keys[filled]).sum())
            doubts = [each for each in errors_among(run.findings) if each.code not in _NOT_OF_THE_SPELLING]
            if not doubts and unread < len(filled) / 2:
                adds_up = kind == "number" and not _NAMES_THINGS.fullmatch(normalise(heading))
                totals = totals_of(keys) if adds_up else None
                return Column.model_validate(
                    {"heading": heading, "kind": kind, "totals": totals, "unread": unread}
                ), keys
    return Column(heading=heading), None


def _keys(part: _Part, heading: str, kind: str, run: Run) -> NDArray[np.float64]:
    """A time is what its own clock showed, in seconds."""
    if heading not in part.columns:
        return np.full(len(part.rows), np.nan)
    cells = replace(part.columns[heading], faults=Faults(run, part.file))
    if kind == "number":
        return parse_numbers(cells, percent=False)
    stamps, codes = distinct_stamps(cells, required=False, series=False)
    return np.where(stamps.valid, stamps.wall, np.nan)[codes]
