"""Choosing, sorting and adding up the rows of a table's copy. Only the columns that a question needs are read."""

import math
import re
from collections import defaultdict
from datetime import UTC, datetime
from functools import cached_property
from pathlib import PurePosixPath
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray

from calculations.viewing.terms import (
    BadQuery,
    Column,
    Condition,
    Contributor,
    Layout,
    Row,
    Selection,
    Span,
    Totals,
    spans_of,
)

LAYOUT = b"mvportal.layout"
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?")

Mask = NDArray[np.bool_]


def totals_of(numbers: NDArray[np.float64]) -> Totals:
    known = numbers[~np.isnan(numbers)]
    if not len(known):
        return Totals(count=0)
    return Totals(count=len(known), sum=known.sum(), mean=known.mean(), least=known.min(), most=known.max())


class Rows:
    """The rows that a selection chooses. `stream` must stay open while this is used."""

    def __init__(self, stream: IO[bytes], selection: Selection | None = None) -> None:
        self._file = pq.ParquetFile(stream)
        self.layout = Layout.model_validate_json(self._file.metadata.metadata[LAYOUT])
        self.selection = selection or Selection()

    def choose(self, selection: Selection) -> None:
        self.selection = selection
        vars(self).pop("_chosen", None)

    def __len__(self) -> int:
        return len(self._chosen)

    def page(self, start: int, stop: int, *, sort: int | None = None, descending: bool = False) -> list[Row]:
        """Blank cells sort last, and rows that are equal keep the file's order."""
        chosen = self._chosen if sort is None else self._chosen[self._order(sort, descending)]
        return self._rows_at(chosen[start:stop])

    def totals(self) -> list[Totals | None]:
        """One for each column."""
        return [
            totals_of(self._keys(at)[self._chosen]) if column.totals and self.selection else column.totals
            for at, column in enumerate(self.layout.columns)
        ]

    def contributors(self, of: int, by: int, most: int = 10) -> list[Contributor]:
        """The values of the column `by` whose rows add the most to the column `of`, or take the most from it."""
        self._require(by)
        if self._require(of).totals is None:
            raise BadQuery(f"“{self.layout.columns[of].heading}” is not a column that adds up.")
        numbers = np.nan_to_num(self._keys(of)[self._chosen])
        coded = self._text(by).take(self._chosen).combine_chunks().dictionary_encode()
        codes, whole = coded.indices.to_numpy(), numbers.sum()
        sums, counts = np.bincount(codes, numbers), np.bincount(codes)
        return [
            Contributor(coded.dictionary[at].as_py(), int(counts[at]), sums[at], sums[at] / whole if whole else None)
            for at in np.argsort(-np.abs(sums), kind="stable")[:most].tolist()
        ]

    def spans(self, *, file: int | None = None, row: int | None = None) -> dict[str, list[Span]]:
        """By file. A result's table that says where each row came from does so in the columns `file` and `row`."""
        if file is None or row is None:
            files = [self.layout.files[at] for at in self._read("file").take(self._chosen).to_pylist()]
            numbers = self._read("row").take(self._chosen).to_pylist()
        else:
            files, numbers = self._text(file).take(self._chosen).to_pylist(), self._keys(row)[self._chosen].tolist()
        found = defaultdict(list)
        for name, number in zip(files, numbers, strict=True):
            if math.isfinite(number):
                found[name].append(int(number))
        return {name: spans_of(each) for name, each in found.items()}

    @cached_property
    def _chosen(self) -> NDArray[np.intp]:
        selection, fits = self.selection, np.ones(self.layout.rows, bool)
        if selection.file:
            name = PurePosixPath(selection.file).name
            named = [at for at, file in enumerate(self.layout.files) if PurePosixPath(file).name == name]
            fits &= np.isin(self._read("file").to_numpy(), named)
        if selection.spans:
            fits &= _within(self._read("row").to_numpy(), sorted(selection.spans))
        for condition in selection.conditions:
            fits &= self._fitting(condition)
        if selection.text:
            anywhere = np.zeros_like(fits)
            for at in range(len(self.layout.columns)):
                anywhere |= self._fitting(Condition(at, "contains", selection.text))
            fits &= anywhere
        return np.flatnonzero(fits)

    def _fitting(self, condition: Condition) -> Mask:
        at, test, typed = condition
        column = self._require(at)
        if test == "blank":
            return np.asarray(pc.equal(self._text(at), ""))
        bounds = None if test == "contains" else _bounds(typed, column.kind)
        if bounds:
            keys = self._keys(at)
            above, below = keys >= bounds[0], keys <= bounds[1]
            return {"at_least": above, "at_most": below, "is": above & below, "is_not": ~(above & below)}[test]
        if test in ("at_least", "at_most") and column.kind != "text":
            example = "a number, like 1250.5" if column.kind == "number" else "a date, like 2025-06-01 or 6/1/2025"
            raise BadQuery(f"Compare “{column.heading}” with {example}.")
        compare = {
            "contains": pc.match_substring,
            "is": pc.equal,
            "is_not": pc.not_equal,
            "at_least": pc.greater_equal,
            "at_most": pc.less_equal,
        }[test]
        return np.asarray(compare(pc.utf8_lower(self._text(at)), pc.utf8_lower(typed.strip()).as_py()))

    def _order(self, at: int, descending: bool) -> NDArray[np.intp]:
        if self._require(at).kind != "text":
            keys = self._keys(at)[self._chosen]
            return np.argsort(-keys if descending else keys, kind="stable")
        coded = self._text(at).take(self._chosen).combine_chunks().dictionary_encode()
        ranks = np.asarray(pc.rank(pc.utf8_lower(coded.dictionary), tiebreaker="dense"), np.float64)
        ranks[np.asarray(pc.equal(coded.dictionary, ""))] = np.nan
        return np.argsort((-ranks if descending else ranks)[coded.indices.to_numpy()], kind="stable")

    def _rows_at(self, positions: NDArray[np.intp]) -> list[Row]:
        if not len(positions):
            return []
        size = self._file.metadata.row_group(0).num_rows
        groups, places = np.unique(positions // size, return_inverse=True)
        names = ["file", "row", *(f"text{at}" for at in range(len(self.layout.columns)))]
        table = self._file.read_row_groups(groups.tolist(), names).take(places * size + positions % size)
        lines = zip(*(column.to_pylist() for column in table.columns), strict=True)
        return [Row(self.layout.files[file], number, cells) for file, number, *cells in lines]

    def _require(self, at: int) -> Column:
        if not 0 <= at < len(self.layout.columns):
            raise BadQuery(f"The table has {len(self.layout.columns)} columns, which count from 0.")
        return self.layout.columns[at]

    def _read(self, name: str) -> pa.ChunkedArray:
        return self._file.read([name]).column(0)

    def _text(self, at: int) -> pa.ChunkedArray:
        return self._read(f"text{at}")

    def _keys(self, at: int) -> NDArray[np.float64]:
        return np.asarray(self._read(f"key{at}").to_numpy())


def _within(numbers: NDArray[np.int32], spans: list[Span]) -> Mask:
    firsts, lasts = np.array(spans).T
    last_begun = np.searchsorted(firsts, numbers, "right") - 1
    return (last_begun >= 0) & (numbers <= np.maximum.accumulate(lasts)[last_begun])


def _bounds(typed: str, kind: str) -> tuple[float, float] | None:
    """The least and the greatest key that what was typed stands for. A date is its whole day."""
    text = typed.strip().replace("−", "-")
    try:
        if kind == "number":
            number = float((text.replace(",", "") if _GROUPED.fullmatch(text) else text).removesuffix("%"))
            return (number, number) if math.isfinite(number) else None
        if kind == "time":
            if us := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})( .+)?", text):
                text = f"{us[3]}-{us[1]:0>2}-{us[2]:0>2}{us[4] or ''}"
            start = datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()
            return start, start if ":" in text else start + 86_399
    except ValueError:
        return None
    return None
