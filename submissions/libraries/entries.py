"""A load's entries, read from the table that the worker stored."""

import math
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from calculations.spreadsheets import as_typed, read_csv
from submissions.libraries.models import Load

_APART = ("measure_code", "measure", "effective_from", "effective_to", "reference_document")


@dataclass(frozen=True)
class Entry:
    """One unit of a measure code, between two days that both count. None leaves that end open."""

    measure_code: str
    measure: str
    effective_from: date | None
    effective_to: date | None
    reference_document: str
    values: dict[str, float | str]
    """By our name for the column, without the blanks."""

    def in_force_on(self, day: date) -> bool:
        return (self.effective_from or day) <= day <= (self.effective_to or day)


class Changes(NamedTuple):
    """The measure codes that differ from those of an earlier version."""

    added: list[str]
    changed: list[str]
    removed: list[str]

    @property
    def labeled(self) -> list[tuple[str, list[str]]]:
        return [("Added", self.added), ("Changed", self.changed), ("Removed", self.removed)]


def entries_of(load: Load, words: str = "", on: date | None = None) -> list[Entry]:
    """Those that hold each of the words in their code, name or reference, and are in force on the day."""
    if load.entries is None:
        return []
    with load.entries.open() as stream:
        header, *rows = read_csv(stream.read())
    wanted, found = words.casefold().split(), []
    for row in rows:
        cells = dict(zip(header, row, strict=True))
        text = " ".join(cells.get(name, "") for name in ("measure_code", "measure", "reference_document")).casefold()
        if all(word in text for word in wanted):
            found.append(_entry(cells, load.layout["kinds"]))
    return [entry for entry in found if on is None or entry.in_force_on(on)]


def changes_between(earlier: Load, later: Load) -> Changes:
    before, after = _by_code(earlier), _by_code(later)
    return Changes(
        added=sorted(after.keys() - before.keys()),
        changed=sorted(code for code in after.keys() & before.keys() if after[code] != before[code]),
        removed=sorted(before.keys() - after.keys()),
    )


def _by_code(load: Load) -> dict[str, list[Entry]]:
    by_code: dict[str, list[Entry]] = {}
    for entry in sorted(entries_of(load), key=lambda entry: entry.effective_from or date.min):
        by_code.setdefault(entry.measure_code.upper(), []).append(entry)
    return by_code


def _entry(cells: dict[str, str], kinds: dict[str, str]) -> Entry:
    code, measure, first, last, reference = (as_typed(cells.get(name, "")) for name in _APART)
    values = {name: _value(cell, kinds.get(name, "")) for name, cell in cells.items() if cell and name not in _APART}
    return Entry(code, measure, _day(first), _day(last), reference, values)


def _value(cell: str, kind: str) -> float | str:
    if kind in ("number", "fraction") and math.isfinite(number := float(cell)):
        return number
    return cell[:10] if kind == "date" else as_typed(cell)


def _day(cell: str) -> date | None:
    return date.fromisoformat(cell[:10]) if cell else None
