"""A result's values, for reading. Units stand in the values' names, and this is where they are spelled out."""

import re
from contextlib import suppress
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import Any, NamedTuple

from calculations.results import Values
from calculations.text import figure
from calculations.wording import long_date
from mvportal.clock import long_moment

_UNITS = {"kw": "kW", "kwh": "kWh", "mw": "MW", "mwh": "MWh", "f": "°F"}
_SHARES = ("precision", "cv_rmse", "nmbe")
_WORDS = {
    "non summer": "non-summer",
    "cv rmse": "CV(RMSE)",
    "nmbe": "NMBE",
    "wthi": "WTHI",
    "wwp": "WWP",
    "thi": "THI",
    "cv": "c.v.",
    "ucap": "UCAP",
    "id": "ID",
    "sha256": "SHA-256",
}
_LABELS = {
    "summer_required": "Sample needed for summer",
    "winter_required": "Sample needed for winter",
    "summer_unadjusted_kw": "Summer, with no days excluded or adjusted",
    "winter_unadjusted_kw": "Winter, with no days excluded or adjusted",
    "influence": "The estimate without each unit, the largest move first",
    "frame_sha256": "sha256 of the population",
}
_READINGS = {
    "high": "Readings too high",
    "low": "Readings too low",
    "zero": "Readings of zero",
    "missing": "Missing readings",
    "actual": "Actual readings",
    "estimated": "Estimated readings",
    "failed": "Readings that fail",
}
_BASES = {"on_peak": "On-Peak Hours", "seasonal_peak": "Seasonal Peak Hours"}
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[-+]\d\d:\d\d)")
_MOST_ROWS = 25
_FEWER_ROWS = {"influence": 5}


class Grid(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]
    left_out: int


class Readout(NamedTuple):
    figures: list[tuple[str, str]]
    grids: list[Grid]


def label_of(name: str) -> str:
    words = f" {_LABELS.get(name) or split_unit(name)[0]} "
    for word, spelled in _WORDS.items():
        words = words.replace(f" {word} ", f" {spelled} ")
    return words.strip()[:1].upper() + words.strip()[1:]


def split_unit(name: str) -> tuple[str, str]:
    """`mean_load_kw` gives `mean load` and `kW`."""
    stem, _, last = name.rpartition("_")
    return (stem.replace("_", " "), _UNITS[last]) if stem and last in _UNITS else (name.replace("_", " "), "")


def text_of(name: str, value: Any) -> str:
    if name.endswith("_check") and (value is None or isinstance(value, bool)):
        return {None: "Not made", True: "Passed", False: "Failed"}[value]
    if value is None:
        return "—"
    if isinstance(value, str) and name == "basis":
        return _BASES.get(value, value)
    if isinstance(value, str) and name == "month":
        with suppress(ValueError):
            return f"{date.fromisoformat(f'{value}-01'):%B %Y}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        if name.endswith(_SHARES):
            return fixed(100 * value, 1) + "%"
        if unit := _UNITS.get(name.rpartition("_")[2]):
            return f"{fixed(value, 3 if unit.startswith('M') or 0 < abs(value) < 1 else 2)}\u00a0{unit}"
        if name.rpartition("_")[2] in ("cv", "ratio"):
            return fixed(value, 3)
        if name.rpartition("_")[2] in ("year", "row"):
            return str(value)
    return plainly(value)


def fixed(value: float, places: int) -> str:
    """With a true minus, and none before a zero. A half goes up, as it does in a value that is claimed."""
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{Decimal(f'{value:.14g}'):z,.{places}f}".replace("-", "−")


def plainly(value: Any) -> str:
    """Any value, with no exponent, and with times on the Eastern clock."""
    if isinstance(value, float) and 0 < abs(value) < 1e-4:
        return fixed(value, 9).rstrip("0").rstrip(".")
    if isinstance(value, int | float):
        return figure(value).replace("-", "−")
    if isinstance(value, str) and _MOMENT.fullmatch(value):
        with suppress(ValueError, OverflowError):
            return long_moment(datetime.fromisoformat(value))
    if isinstance(value, str) and _DAY.fullmatch(value):
        with suppress(ValueError):
            return long_date(date.fromisoformat(value))
    return figure(value)


def readout(values: Values) -> Readout:
    lists = {name: value for name, value in values.items() if _is_rows(value)}
    # The counts of `meter.validate` have names that say little by themselves.
    labels = _READINGS if "sum_check" in values else {}
    if "performance_hours" in values:
        labels = {"hours": "Of those, with usable data"}
    figures = [
        (labels.get(name) or label_of(name), text_of(name, value))
        for name, value in values.items()
        if name not in lists and value != [] and (value is not None or name.endswith("_check"))
    ]
    return Readout(figures, [_grid(name, rows) for name, rows in lists.items()])


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


def _grid(name: str, rows: list[Values]) -> Grid:
    keys = [
        key
        for key in dict.fromkeys(key for row in rows for key in row)
        if not any(_is_rows(row.get(key)) for row in rows)
    ]
    shown = [[text_of(key, row.get(key)) for key in keys] for row in rows[: _FEWER_ROWS.get(name, _MOST_ROWS)]]
    return Grid(label_of(name), [label_of(key) for key in keys], shown, len(rows) - len(shown))
