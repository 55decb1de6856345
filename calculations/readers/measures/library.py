"""A measure library: dated, cited values for one unit of each measure code."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Severity
from calculations.readers.measures.columns import COLUMNS, LOAD_COLUMNS, SAVING_COLUMNS, Numbers
from calculations.readers.measures.entries import Entries, Mask
from calculations.readers.tables.faults import quoted
from calculations.text import figure
from calculations.wording import listed

NOT_DEEMED = ("resource", "quantity", "measure_code", "installation_date", "status")
"""These belong to an installation, and never come from a library."""
_DIFFERS = 1e-6


def code_key(codes: Any) -> Any:
    """Codes match whatever their case."""
    return pd.Series(codes).str.upper().array


@dataclass(frozen=True)
class Library:
    versions: pd.DataFrame
    """`file`, `sheet`, `row`, `measure_code`, `effective_from` and `effective_to` (NaT where open), and its columns."""

    @property
    def deemed(self) -> list[str]:
        return [name for name in COLUMNS if name in self.versions and name not in NOT_DEEMED]

    def fill(self, entries: Entries) -> None:
        """Each row's blanks, from the version that was in force on its installation date."""
        if "measure_code" not in entries.names:
            message = "The table has no measure codes, so the library is not used."
            entries.fault("library_unused", message, np.arange(len(entries)) == 0, severity=Severity.NOTE)
            return
        at = self._in_force(entries)
        self._report_unmatched(entries, entries.filled("measure_code") & (at < 0))
        has_own_rate = entries.own("realization_rate")
        for name in self.deemed:
            is_seasonal_rate = name.endswith("_realization_rate")
            entries.fill(name, self._take(name, at), (at >= 0) & ~(has_own_rate & is_seasonal_rate), deemed=True)

    def name_departures(self, entries: Entries, per_row: Mask, unit_kw: Numbers) -> None:
        """`unit_kw` is the difference of the loads, in the rows that are valued from them."""
        if "measure_code" not in entries.names:
            return
        at, has_loads = self._in_force(entries), ~np.isnan(unit_kw)
        units = np.where(per_row & (entries["quantity"] > 0), entries["quantity"], 1)
        for name in (name for name in self.deemed if COLUMNS[name].is_numeric and "realization" not in name):
            own = np.where(entries.own(name), entries[name], np.nan)
            if name in SAVING_COLUMNS:
                from_loads = np.where(entries.own(*LOAD_COLUMNS) & (name == "saved_kw"), unit_kw, np.nan)
                own = np.where(has_loads, from_loads, own / units)
            self._name(entries, name, own, self._take(name, at))
        self._name_rates(entries, at)
        if "load_shape" in self.deemed:
            deemed = self._take("load_shape", at)
            differs = (
                entries.own("load_shape") & (at >= 0) & np.asarray((deemed != "") & (deemed != entries["load_shape"]))
            )
            message = "The row's own load shape is used, and it is not the library's."
            entries.fault("library_departure", message, differs, "load_shape", Severity.WARNING)
            entries.departs |= differs

    def _name_rates(self, entries: Entries, at: NDArray[np.intp]) -> None:
        """A rate for the year and a rate for a season stand for each other."""
        for season in SEASONS:
            names = (f"{season}_realization_rate", "realization_rate")
            own = [np.where(entries.own(name), entries[name], np.nan) for name in names]
            deemed = [self._take(name, at) if name in self.versions else np.full(len(at), np.nan) for name in names]
            name = names[0] if names[0] in entries.columns else names[1]
            self._name(entries, name, *(np.where(np.isnan(first), second, first) for first, second in (own, deemed)))

    def _name(self, entries: Entries, name: str, own: Numbers, deemed: Numbers) -> None:
        differs = np.abs(own - deemed) > _DIFFERS * np.abs(deemed)
        if differs.any():
            first = int(differs.argmax())
            message = (
                f"{COLUMNS[name].label}: the row's own value is used, and it differs from the library's. "
                f"For {quoted(entries['measure_code'][first])}, row {entries.rows[first]} has {figure(own[first])} "
                f"and the library has {figure(deemed[first])}."
            )
            entries.fault("library_departure", message, differs, name, Severity.WARNING)
            entries.departs |= differs

    @cached_property
    def _spans(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "code": code_key(self.versions["measure_code"]),
                "first": self.versions["effective_from"],
                "last": self.versions["effective_to"],
                "version": np.arange(len(self.versions)),
            }
        )

    def _in_force(self, entries: Entries) -> NDArray[np.intp]:
        """Each row's position in `versions`, or −1. A row without a date can use only a version without dates."""
        rows = pd.DataFrame({"code": code_key(entries["measure_code"]), "day": entries["installation_date"]})
        pairs = rows.reset_index().merge(self._spans, on="code")
        begun, not_ended = pairs["first"] <= pairs["day"], pairs["day"] <= pairs["last"]
        pairs = pairs[(begun | pairs["first"].isna()) & (not_ended | pairs["last"].isna())]
        at = np.full(len(rows), -1, np.intp)
        at[pairs["index"]] = pairs["version"]
        return at

    def _take(self, name: str, at: NDArray[np.intp]) -> Any:
        column = self.versions[name]
        if COLUMNS[name].is_numeric:
            return np.where(at >= 0, column.to_numpy()[at], np.nan)
        return column.to_numpy()[at] if COLUMNS[name].kind == "date" else column.array.take(at)

    def _report_unmatched(self, entries: Entries, unmatched: Mask) -> None:
        """A row that gives its own loads can do without the library."""
        if not unmatched.any():
            return
        known = np.asarray(code_key(entries["measure_code"]).isin(self._spans["code"]))
        dated, has_loads = entries.filled("installation_date"), entries.own(*LOAD_COLUMNS)
        for code, rows, name, message in (
            ("unknown_code", ~known, "measure_code", "The library has no measure {}."),
            ("no_version", known & dated, "installation_date", "No library version of {} was in force on this date."),
            (
                "no_version",
                known & ~dated,
                "installation_date",
                "Give the installation date, to find {} in the library.",
            ),
        ):
            for severity, which in ((Severity.ERROR, ~has_loads), (Severity.WARNING, has_loads)):
                if (faulty := unmatched & rows & which).any():
                    codes = listed([quoted(each) for each in entries["measure_code"][faulty].unique()], joiner="or")
                    entries.fault(code, message.format(codes), faulty, name, severity)
        entries.excused |= unmatched & ~has_loads
