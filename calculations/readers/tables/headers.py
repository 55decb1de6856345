"""Headings, which match whatever their case, spacing and punctuation."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

Aliases = Mapping[str, Sequence[str]]
"""Our name for each column, with its other usual headings, the likeliest first."""
JOINT = " › "
"""Stands between the parts of a heading that takes two rows."""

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


def spellings(heading: str) -> list[str]:
    """The ways to read a heading, the fullest first. One in two rows may have its parts in either order."""
    upper, joint, lower = heading.partition(JOINT)
    if not joint:
        return [heading]
    return [heading, f"{lower} {upper}", lower, *([upper] if _UNIT.fullmatch(lower) else [])]


def _by_spelling(header: Sequence[str], taken: Collection[int] = ()) -> list[dict[str, list[int]]]:
    """The positions of the headings by their full readings, and then by their parts."""
    whole: dict[str, list[int]] = {}
    parts: dict[str, list[int]] = {}
    for position, cell in enumerate(header):
        if position not in taken:
            for rank, key in enumerate(map(squeezed, spellings(cell))):
                if key and position not in (positions := (whole if rank < 2 else parts).setdefault(key, [])):
                    positions.append(position)
    return [whole, parts]


def positions_of(heading: str, header: Sequence[str]) -> list[int]:
    """Where a heading stands: as it is spelled if it can be found so, else in any spelling."""
    exact = [position for position, cell in enumerate(header) if cell == heading.strip()]
    key = squeezed(heading)
    if found := exact or next((by_key[key] for by_key in _by_spelling(header) if key in by_key), []):
        return found
    return positions_of(heading.partition(JOINT)[2], header) if JOINT in heading else []


def match_columns(header: Sequence[str], aliases: Aliases, chosen: Mapping[str, str] = {}) -> dict[str, list[int]]:
    """For each of our names that is found, the positions that fit it best. `chosen` overrides the aliases."""
    found = {name: positions_of(heading, header) for name, heading in chosen.items() if name in aliases}
    taken = {position for positions in found.values() for position in positions}
    # Our own names go first, so that one column's alias never takes another's heading.
    known = [(name, name) for name in aliases] + [(name, other) for name in aliases for other in aliases[name]]
    for by_key in filter(None, _by_spelling(header, taken)):
        for name, spelling in known:
            if name not in found and (free := [at for at in by_key.get(squeezed(spelling), ()) if at not in taken]):
                found[name] = free
                taken.update(free)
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
