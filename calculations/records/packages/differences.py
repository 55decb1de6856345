"""Whether a recomputed result is the stored one. Another processor may round the last digits differently."""

import csv
import math
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

RELATIVE = 1e-6
ABSOLUTE = 1e-9
WORDING = frozenset({"eastern", "label", "message", "note", "reason", "rule", "source", "used_for", "where"})
"""The values and columns that hold the engine's words for people, which any release may change."""
TABLES_OF_MESSAGES = frozenset({"choices", "faults", "findings", "unused"})
"""Like a result's findings, these grow with the checks, and no figure rests on them."""


def difference(stored: Any, fresh: Any, place: str = "") -> str | None:
    """The first one, in words. A value that only the fresh result has is none: methods gain values over time."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        compared = (key for key in stored if not _reworded(key, stored[key], fresh.get(key)))
        found = (difference(stored[key], fresh.get(key), f"{place}.{key}".lstrip(".")) for key in compared)
        return next(filter(None, found), None)
    if isinstance(stored, list) and isinstance(fresh, list):
        if len(stored) != len(fresh):
            return f"{place} has {len(stored):,} items, and recomputes with {len(fresh):,}"
        found = (difference(item, fresh[at], f"{place}[{at}]") for at, item in enumerate(stored))
        return next(filter(None, found), None)
    if stored == fresh or (_is_number(stored) and _is_number(fresh) and _close(stored, fresh)):
        return None
    return f"{place} is {stored!r:.80}, and recomputes as {fresh!r:.80}"


def table_difference(stored: Iterable[str], fresh: Iterable[str]) -> str | None:
    """For two CSV files, a row at a time. A column that only the fresh one has is none."""
    for number, (old, new) in enumerate(zip_longest(csv.DictReader(stored), csv.DictReader(fresh)), start=2):
        if old is None or new is None:
            return f"row {number:,} is in only one of the stored and the recomputed table"
        for column, cell in old.items():
            if cell == (again := new.get(column)):
                continue
            if found := difference({column: _value(cell)}, {column: _value(again)}):
                return f"in row {number:,}, {found}"
    return None


def _reworded(name: str, stored: Any, fresh: Any) -> bool:
    return name in WORDING and isinstance(stored, str) and isinstance(fresh, str)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _close(one: float, other: float) -> bool:
    return isinstance(one - other, float) and math.isclose(one, other, rel_tol=RELATIVE, abs_tol=ABSOLUTE)


def _value(cell: Any) -> Any:
    """Whole numbers stay text, so that two account numbers are never close enough."""
    try:
        return cell if cell.isdigit() else float(cell)
    except (AttributeError, ValueError):
        return cell
