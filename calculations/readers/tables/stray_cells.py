"""A few cells far to the right of a table. calamine would set aside memory for every empty cell between."""

import io
import re
import shutil
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from calculations.readers.tables.grids import column_letters, column_number

_CELL = re.compile(rb"""<((?:\w+:)?c)\s(?:[^<>]*?\s)?r=["']([A-Za-z]{1,3})(\d{1,7})["'][^<>]*+(?<!/)>.*?</\1>""", re.S)
_LEAST_GAP = 100
"""Of empty columns, between a table and what is no part of it."""
_MOST_STRAYS = 1000


class Strays(NamedTuple):
    first_column: int
    """Counted from 1."""
    cells: list[str]
    """Like XFD1500."""
    rows_left: int
    columns_left: int


def strays_in(pieces: Iterable[bytes]) -> Strays | None:
    counts: Counter[int] = Counter()
    rows: dict[int, list[int]] = {}
    lowest: dict[int, int] = {}
    for piece in pieces:
        for _, letters, row in _CELL.findall(piece):
            counts[column := column_number(letters)] += 1
            lowest[column] = max(lowest.get(column, 0), int(row))
            if counts[column] <= _MOST_STRAYS:
                rows.setdefault(column, []).append(int(row))
    for last, first in pairwise(sorted(counts)):
        beyond = sum(count for column, count in counts.items() if column >= first) if first - last > _LEAST_GAP else 0
        if 0 < beyond <= min(_MOST_STRAYS, counts.total() // 2):
            cells = [f"{column_letters(at - 1)}{row}" for at in sorted(rows) if at >= first for row in rows[at]]
            return Strays(first, cells, max(row for at, row in lowest.items() if at < first), last)
    return None


def without_strays(
    archive: zipfile.ZipFile, strays: Mapping[str, Strays], pieces_of: Callable[[str], Iterable[bytes]]
) -> bytes:
    """The workbook again. `strays` is by the name of the sheet's part."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for part in dict.fromkeys(archive.namelist()):
            with copy.open(part, "w", force_zip64=archive.getinfo(part).file_size >= 1 << 31) as target:
                if part in strays:
                    target.writelines(_left_of(strays[part].first_column, piece) for piece in pieces_of(part))
                else:
                    with archive.open(part) as source:
                        shutil.copyfileobj(source, target)
    return content.getvalue()


def _left_of(column: int, xml: bytes) -> bytes:
    return _CELL.sub(lambda cell: cell[0] if column_number(cell[2]) < column else b"", xml)
