"""A result's values, for reading. Units stand in the values' names, and this is where they are spelled out."""

import re
from datetime import datetime
from typing import Any, NamedTuple

from calculations.results import Values
from calculations.text import figure
from mvportal.clock import long_moment

_UNITS = {"kw": "kW", "kwh": "kWh", "mw": "MW", "mwh": "MWh", "f": "°F"}
_SHARES = ("precision", "cv_rmse", "nmbe")
_WORDS = {
    "cv rmse": "CV(RMSE)",
    "nmbe": "NMBE",
    "wthi": "WTHI",
    "wwp": "WWP",
    "thi": "THI",
    "cv": "c.v.",
    "ucap": "UCAP",
}
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[-+]\d\d:\d\d)")
_MOST_ROWS = 25


class Grid(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]
    left_out: int


class Readout(NamedTuple):
    figures: list[tuple[str, str]]
    grids: list[Grid]


def label_of(name: str) -> str:
    stem, _, last = name.rpartition("_")
    words = f" {(stem if stem and last in _UNITS else name).replace('_', ' ')} "
    for word, spelled in _WORDS.items():
        words = words.replace(f" {word} ", f" {spelled} ")
    return words.strip()[:1].upper() + words.strip()[1:]


def text_of(name: str, value: Any) -> str:
    if value is None:
        return "—"
    if isinstance(value, int | float) and not isinstance(value, bool):
        if name.endswith(_SHARES):
            return f"{value:.1%}"
        if unit := _UNITS.get(name.rpartition("_")[2]):
            places = 3 if unit.startswith("M") or abs(value) < 1 else 2
            return f"{value:,.{places}f}\u00a0{unit}".replace("-", "−")
    if isinstance(value, str) and _MOMENT.fullmatch(value):
        return long_moment(datetime.fromisoformat(value))
    return figure(value)


def readout(values: Values) -> Readout:
    lists = {name: value for name, value in values.items() if _is_rows(value)}
    figures = [
        (label_of(name), text_of(name, value)) for name, value in values.items() if name not in lists and value != []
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
    shown = [[text_of(key, row.get(key)) for key in keys] for row in rows[:_MOST_ROWS]]
    return Grid(label_of(name), [label_of(key) for key in keys], shown, len(rows) - len(shown))
