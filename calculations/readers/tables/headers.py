"""Headings, which match whatever their case, spacing and punctuation."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

Aliases = Mapping[str, Sequence[str]]
"""Our name for each column, with its other usual headings, the likeliest first."""

_UNIT = re.compile(
    r"[(\[]?([kKM]?(W|Wh|VA|VARh?)|(deg ?|°)?[FC]|%|V|A|mph|m/s|TS|RN|\$(/[\w-]+)?)[)\]]?|\[.*\]|[ymdhs:/ -]{8,}",
    re.IGNORECASE,
)
_VALUE = re.compile(r"[-+−($]*\.?\d[\d\s.,:/eETZ+-]*(%|\)|[AaPp][Mm])?")


@lru_cache(maxsize=8192)
def normalise(heading: str) -> str:
    """`Baseline kW`, `baseline-kw` and ` BASELINE (kW) ` all give `baseline_kw`."""
    letters = (letter for letter in unicodedata.normalize("NFKD", heading) if unicodedata.category(letter)[0] != "M")
    return "_".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


@lru_cache(maxsize=8192)
def squeezed(heading: str) -> str:
    return normalise(heading).replace("_", "")


def positions_of(heading: str, header: Sequence[str]) -> list[int]:
    """Where a heading stands: as it is spelled if it can be found so, else in any spelling."""
    exact = [position for position, cell in enumerate(header) if cell == heading.strip()]
    key = squeezed(heading)
    return exact or [position for position, cell in enumerate(header) if key and squeezed(cell) == key]


def match_columns(header: Sequence[str], aliases: Aliases, chosen: Mapping[str, str] = {}) -> dict[str, list[int]]:
    """For each of our names that is found, the positions that fit it best. `chosen` overrides the aliases."""
    found = {name: positions_of(heading, header) for name, heading in chosen.items() if name in aliases}
    taken = {position for positions in found.values() for position in positions}
    by_key: dict[str, list[int]] = {}
    for position, cell in enumerate(header):
        if position not in taken:
            by_key.setdefault(squeezed(cell), []).append(position)
    by_key.pop("", None)
    # Our own names go first, so that one column's alias never takes another's heading.
    spellings = [(name, name) for name in aliases] + [(name, other) for name in aliases for other in aliases[name]]
    for name, spelling in spellings:
        if name not in found and (key := squeezed(spelling)) in by_key:
            found[name] = by_key.pop(key)
    return {name: positions for name, positions in found.items() if positions}


def is_value(cell: str) -> bool:
    """Whether the cell looks like a number, a date or a time."""
    return bool(_VALUE.fullmatch(cell))


def is_units_row(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if cell.strip("-–")]
    units = [cell for cell in filled if _UNIT.fullmatch(cell)]
    has_digits = any(re.search(r"\d", cell) for cell in filled)
    only_dashes = any(row) and not filled
    return only_dashes or (not has_digits and any(len(unit) > 1 for unit in units) and len(units) * 2 >= len(filled))


def _follows_names(filled: list[list[str]], number: int, usual: int) -> bool:
    """A block of names and their values is as wide as a table of two columns."""
    above = filled[number - 2]
    return len(filled[number - 1]) == usual <= 2 and (not above or above[0].endswith(":"))


def likely_header_row(head: Sequence[Sequence[str]]) -> int:
    """The number of the last row of words before the values start, or 0 if the values have no such row above them."""
    filled = [[cell for cell in row if cell] for row in head]
    counts = Counter(len(row) for row in filled if any(map(is_value, row))) or Counter(map(len, filter(None, filled)))
    usual = max(counts, key=lambda count: (counts[count], count), default=0)
    header_row = 0
    for number, row in enumerate(filled, 1):
        if len(row) * 2 <= usual:
            continue
        if any(map(is_value, row)):
            if header_row and len(row) >= usual:
                break
        elif not header_row or len(row) > len(filled[header_row - 1]) or _follows_names(filled, number, usual):
            header_row = header_row if header_row and is_units_row(row) else number
        if not header_row and number > 20:
            break
    return header_row
