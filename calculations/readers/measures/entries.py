"""A table's values under our names: its own cells first, then its constants, then a library's."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from calculations.findings import InputRefused, Severity, error
from calculations.readers.measures.columns import COLUMNS, LOAD_COLUMNS, LOAD_FORMS, SAVING_COLUMNS, MeasureColumn
from calculations.readers.measures.values import check_range, read_choice, read_date, read_number, read_text, repeated
from calculations.readers.sources import Source
from calculations.readers.tables import Column, Faults
from calculations.request_faults import no_such
from calculations.run import Run

Mask = NDArray[np.bool_]


class Entries:
    def __init__(self, columns: dict[str, Column]) -> None:
        self.columns = columns
        any_column = next(iter(columns.values()))
        self.rows, self.faults = any_column.rows, any_column.faults
        self._values: dict[str, Any] = {}
        self._filled: dict[str, Mask] = {}
        for name in sorted(columns, key=lambda name: name in SAVING_COLUMNS):
            self._read_column(name, ~self._has_loads() if name in SAVING_COLUMNS else None)
        self._deemed: dict[str, Mask] = {}
        self.excused = np.zeros(len(self.rows), bool)
        """The rows whose blanks follow from a fault that has been reported."""
        self.departs = np.zeros(len(self.rows), bool)
        """The rows with a value of their own that differs from the library's."""

    def _read_column(self, name: str, rows: Mask | None) -> None:
        column = self.columns[name]
        if rows is None or rows.all():
            self._values[name] = _read(column, COLUMNS[name])
            self._filled[name] = _is_filled(self._values[name], column)
            return
        values, filled = self[name], self.filled(name)
        if rows.any():
            values[rows] = _read(column := column.only(rows), COLUMNS[name])
            filled[rows] = _is_filled(values[rows], column)
        self._values[name], self._filled[name] = values, filled

    def _has_loads(self) -> Mask:
        """Whatever savings stand beside a row's loads, they are not read."""
        found = np.zeros(len(self), bool)
        for form in (form for form in LOAD_FORMS.values() if self.has_any(form.columns)):
            loads = np.array([self[name] for name in form.columns])
            found |= ~np.isnan(loads).any(axis=0) & loads.any(axis=0)
        return found

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> Any:
        """Empty text, NaT or NaN where blank or faulty."""
        return self._values[name] if name in self._values else _blank(COLUMNS[name], len(self))

    def __setitem__(self, name: str, values: Any) -> None:
        self._values[name] = values

    def clear(self, name: str, rows: Mask) -> None:
        """A column of numbers that counts in no row is as good as absent."""
        self._values[name] = np.where(rows, np.nan, self[name])
        if rows.all():
            del self._values[name]

    @property
    def names(self) -> Collection[str]:
        return self._values.keys()

    def has_any(self, names: Collection[str]) -> bool:
        return any(name in self._values for name in names)

    def heading(self, name: str) -> str | None:
        return self.columns[name].heading if name in self.columns else None

    def or_default(self, name: str) -> Any:
        default = COLUMNS[name].default
        return self[name] if default is None else np.where(np.isnan(self[name]), default, self[name])

    def filled(self, name: str) -> Mask:
        """A faulty cell counts as filled: it has been reported, and nothing takes its place."""
        return self._filled[name] if name in self._filled else np.zeros(len(self), bool)

    def deemed(self, name: str) -> Mask:
        """The rows whose value is the library's."""
        return self._deemed[name] if name in self._deemed else np.zeros(len(self), bool)

    def own(self, *names: str) -> Mask:
        """The rows that give any of these themselves, or through a constant."""
        return np.logical_or.reduce([self.filled(name) & ~self.deemed(name) for name in names])

    def fill(self, name: str, values: Any, where: Mask | None = None, *, deemed: bool = False) -> None:
        """Only blanks are filled."""
        gaps = ~self.filled(name) & _is_filled(values) & (True if where is None else where)
        if not gaps.any():
            return
        merged = self[name].copy()
        merged[gaps] = values[gaps]
        self._values[name], self._filled[name] = merged, self.filled(name) | gaps
        if deemed:
            self._deemed[name] = gaps

    def replace(self, name: str, value: float, where: Mask) -> None:
        """A measured value stands before the row's own, and is no departure from a library."""
        if where.any():
            self._values[name] = np.where(where, value, self[name])
            self._filled[name], self._deemed[name] = self.filled(name) | where, self.deemed(name) | where

    def add_constants(self, constants: Mapping[str, str | float]) -> None:
        for name, constant in constants.items():
            self.fill(name, read_constant(name, constant, self.faults.where()).repeat(len(self)))

    def fault(self, code: str, message: str, faulty: Mask, name: str = "", severity: Severity = Severity.ERROR) -> None:
        self.faults.add(code, message, self.rows[faulty], self.heading(name), severity=severity)


def read_constant(name: str, constant: str | float, where: str | None = None) -> Any:
    """As an array of one. It is read and checked like a cell under our own heading."""
    if name not in COLUMNS:
        raise InputRefused(error("bad_constant", no_such("column", name, list(COLUMNS)), where=where))
    spec, run = COLUMNS[name], Run()
    text = constant if isinstance(constant, str) else f"{constant:.15g}"
    cell = Column(spec.label, pa.chunked_array([[text]]), np.ones(1, np.int32), Faults(run, ""), Source(path=""))
    values = _read(cell, spec)
    if name in LOAD_COLUMNS:
        check_range(cell, spec, values)
    if faults := [finding.message for finding in run.findings if finding.severity is not Severity.NOTE]:
        raise InputRefused(error("bad_constant", f"{spec.label}, as given for every row: {faults[0]}", where=where))
    return values


def _read(column: Column, spec: MeasureColumn) -> Any:
    if spec.is_numeric:
        values = read_number(column, spec)
        # A load's range is checked once it is known which zeros are only padding.
        return values if spec.name in LOAD_COLUMNS else np.where(check_range(column, spec, values), np.nan, values)
    if spec.kind == "date":
        return read_date(column, spec).astype("datetime64[s]")
    return read_choice(column, spec) if spec.kind == "choice" else read_text(column, spec)


def _blank(spec: MeasureColumn, size: int) -> Any:
    if spec.is_numeric:
        return np.full(size, np.nan)
    return np.full(size, np.datetime64("NaT", "s")) if spec.kind == "date" else repeated("", size)


def _is_filled(values: Any, column: Column | None = None) -> Mask:
    if not isinstance(values, np.ndarray):
        return np.asarray(values != "")
    filled = ~pd.isna(values)
    return filled if column is None or filled.all() else filled | ~column.blank()
