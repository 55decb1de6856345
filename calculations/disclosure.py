"""Totals by zone that can be published: no figure, and no difference of two, gives one provider away."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

FEWEST_PROVIDERS = 3
PROTECTION = 0.1
"""The second largest must not be able to tell the largest's part to within this share: the "p% rule"."""

Parts = Mapping[str, int]
"""By provider, in whole watts."""


class Cell(NamedTuple):
    zones: tuple[str, ...]
    parts: Parts


def is_safe(parts: Parts) -> bool:
    sizes = sorted((abs(each) for each in parts.values() if each), reverse=True)
    return len(sizes) >= FEWEST_PROVIDERS and sum(sizes[2:]) >= PROTECTION * sizes[0]


def differ_safely(one: Parts, other: Parts) -> bool:
    gaps = {provider: one.get(provider, 0) - other.get(provider, 0) for provider in {*one, *other}}
    return not any(gaps.values()) or is_safe(gaps)


def pooled(cells: Iterable[Cell]) -> Cell:
    zones, parts = set[str](), Counter[str]()
    for cell in cells:
        zones.update(cell.zones)
        parts.update(cell.parts)
    return Cell(tuple(sorted(zones)), dict(parts))


def publishable(by_zone: Mapping[str, Parts], earlier: Sequence[Sequence[Cell]] = ()) -> list[Cell]:
    """Zones are pooled until each cell is safe. They add up to the total, so there is no remainder to work out.

    `earlier` are the reports that have ever been public. The result is empty if not even the total is safe.
    """
    cells = [Cell((zone,), parts) for zone, parts in sorted(by_zone.items()) if any(parts.values())]
    known = [figure for report in earlier for figure in (*report, pooled(report))]
    if not cells or not _passes(pooled(cells), known, earlier):
        return []
    while len(cells) > 1 and (unsafe := _unsafe(cells, known, earlier)):
        rest = sorted((cell for cell in cells if cell not in unsafe), key=lambda cell: sum(cell.parts.values()))
        joining = 1 if len(unsafe) == 1 else 0
        cells = [*sorted(rest[joining:]), pooled([*unsafe, *rest[:joining]])]
    return cells


def _passes(cell: Cell, figures: Iterable[Cell], earlier: Sequence[Sequence[Cell]]) -> bool:
    """A pool is also held against the sum of an earlier report's cells within it."""
    within = (pooled(each for each in report if set(each.zones) <= set(cell.zones)) for report in earlier)
    return is_safe(cell.parts) and all(differ_safely(cell.parts, other.parts) for other in (*figures, *within))


def _unsafe(cells: list[Cell], known: list[Cell], earlier: Sequence[Sequence[Cell]]) -> list[Cell]:
    total = pooled(cells)
    if alone := [cell for cell in cells if not _passes(cell, known, earlier)]:
        return alone
    for one, other in combinations([*cells, total], 2):
        if not differ_safely(one.parts, other.parts):
            return [one] if other is total else [one, other]
    for report in earlier:
        for old in report:
            inside = [cell for cell in cells if set(cell.zones) <= set(old.zones)]
            if len(inside) > 1 and not differ_safely(pooled(inside).parts, old.parts):
                return inside
    return []
