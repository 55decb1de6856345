"""What a text file and a workbook's sheet have in common: a grid of cells, before any row is taken for a header."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple, Protocol

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray


class Block(NamedTuple):
    """Rows that follow each other, empty ones included."""

    height: int
    text: dict[int, pa.Array]
    """By column, untrimmed and without nulls."""
    share: float
    """How much of the grid has been read with this block."""
    typed: Mapping[int, NDArray[np.bool_]] = {}
    """By column: the cells that a workbook holds as numbers, whose spelling is ours and so never in doubt."""
    overlong: Sequence[int] = ()
    """The positions of rows that have more cells than the header."""


class Area(NamedTuple):
    """Merged cells. Rows and columns count from 0, and both ends are inside."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Marks:
    """What a workbook says of a sheet beside its values."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    """What each cell without a value shows, by its row and column, counted from 0."""
    hidden_rows: list[int] = field(default_factory=list)
    sum_rows: list[int] = field(default_factory=list)
    """Those with a formula that adds up its own column."""
    serial_offset: int = 0
    stray_cells: list[str] = field(default_factory=list)
    """Those that were left out, for standing far to the right of all the rest."""


class Grid(Protocol):
    sheet: str | None
    separator: str | None
    hidden: bool
    marks: Marks

    @property
    def merged(self) -> Sequence[Area]: ...

    @property
    def head_text(self) -> Sequence[str]:
        """The cells of `head` that a workbook holds as text."""

    @property
    def head(self) -> list[list[str]]:
        """The first rows, trimmed."""

    def blocks(self, skip: int, width: int, columns: Sequence[int], coded: Collection[int]) -> Iterator[Block]:
        """The `columns` of the rows after the first `skip`. Those in `coded` may come dictionary-encoded."""

    def rows(self) -> Iterator[list[str]]:
        """Every row as it stands."""


def column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return reduce(lambda number, letter: number * 26 + letter - ord("A") + 1, letters.upper(), 0)


def column_letters(position: int) -> str:
    """0 is A, and 26 is AA."""
    before, last = divmod(position, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
