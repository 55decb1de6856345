"""Headings in two rows, such as “Coincidence factor” over “Summer” and “Winter”."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from calculations.readers.tables.cells import MISSING_MARKS
from calculations.readers.tables.grids import Grid
from calculations.readers.tables.headers import JOINT, is_units_row, is_value, normalise

_QUALIFIERS = frozenset(
    {"summer", "winter", "baseline", "base", "existing", "installed", "proposed", "efficient", "pre", "post", "old"}
    | {"new", "before", "after", "from", "to", "start", "end", "gross", "net", "claimed", "measured", "verified"}
)
"""Words that are no heading without the one above them."""
_LONGEST_LABEL = 50


class Stack(NamedTuple):
    upper_row: int
    headings: list[str]


def stacked_headings(grid: Grid, header_row: int) -> Stack | None:
    """The header row joined to the row below or above it, if either belongs to it."""
    head = grid.head
    if not 0 < header_row < len(head):
        return None
    width = max(map(len, head[max(header_row - 2, 0) : header_row + 1]))
    rows = [(row + [""] * width)[:width] for row in [[], *head[: header_row + 21]]]
    above, header, below = rows[header_row - 1 : header_row + 2]
    if _continues(header, below, rows[header_row + 2 :]):
        return Stack(header_row, _joined(header, below, _spans(grid, header_row)))
    if _groups(above, header, spans := _spans(grid, header_row - 1)):
        return Stack(header_row - 1, _joined(above, header, spans))
    return None


def _spans(grid: Grid, row: int) -> dict[int, int]:
    """For each cell of the row that is merged across, its last column."""
    return {
        area.left: area.right for area in grid.merged if area.top < row <= area.bottom + 1 and area.right > area.left
    }


def _continues(header: list[str], below: list[str], data: Sequence[list[str]]) -> bool:
    """Words stand where the columns hold numbers, and the header has gaps for them or they leave gaps themselves."""
    words = [at for at, cell in enumerate(below) if cell and cell != header[at]]
    if not words or any(is_value(cell) or cell.startswith("#") for cell in below):
        return False
    over_numbers = [
        at for at in words if below[at].lower() not in MISSING_MARKS and any(is_value(row[at]) for row in data)
    ]
    counts = Counter(header)
    if any(not header[at] or counts[header[at]] > 1 for at in over_numbers):
        return True
    first = next((at for at, cell in enumerate(header) if cell), 0)
    return len(over_numbers) > 1 and first not in words and not is_units_row([below[at] for at in words])


def _groups(above: list[str], header: list[str], spans: dict[int, int]) -> bool:
    """Whether the row above the header names its columns, and is neither a title nor a remark."""
    labels = [at for at, cell in enumerate(above) if cell and cell != header[at]]
    headed = [at for at, cell in enumerate(header) if cell]
    if not labels or not headed or (labels == headed[:1] and spans.get(labels[0], headed[-1]) >= headed[-1]):
        return False
    if any(is_value(above[at]) or ":" in above[at] or len(above[at]) > _LONGEST_LABEL for at in labels):
        return False
    counts = Counter(header)
    return any(
        at in spans or at > headed[0] + 1 or _needs_label(header[at], counts) or normalise(above[at]) in _QUALIFIERS
        for at in labels
        if at >= headed[0]
    )


def _needs_label(heading: str, counts: Counter[str]) -> bool:
    return bool(heading) and (counts[heading] > 1 or normalise(heading) in _QUALIFIERS)


def _joined(upper: list[str], lower: list[str], spans: dict[int, int]) -> list[str]:
    """A label that is not merged, as in CSV, reaches over the headings to its right that say too little alone."""
    counts = Counter(lower)
    headings, label, reach = [], "", -1
    for at, (over, under) in enumerate(zip(upper, lower, strict=True)):
        if over:
            label, reach = over, spans.get(at, -1)
        elif at > reach and (reach >= 0 or not _needs_label(under, counts)):
            label = ""
        headings.append(JOINT.join(dict.fromkeys(filter(None, (label if under else over, under)))))
    return headings
