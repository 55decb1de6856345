"""What can be asked of a table, and what comes back. Nothing here loads a numerical library."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from pydantic import BaseModel

Span = tuple[int, int]
"""The first and the last of a run of rows."""
Test = Literal["contains", "is", "is_not", "at_least", "at_most", "blank"]
TESTS: dict[Test, str] = {
    "contains": "contains",
    "is": "is",
    "is_not": "is not",
    "at_least": "is at least",
    "at_most": "is at most",
    "blank": "is blank",
}


class BadQuery(Exception):
    """Its message says what to ask instead."""


class Totals(BaseModel):
    count: int
    """Of the cells that hold a number."""
    sum: float | None = None
    mean: float | None = None
    least: float | None = None
    most: float | None = None


class Column(BaseModel):
    heading: str
    kind: Literal["text", "number", "time"] = "text"
    totals: Totals | None = None
    """Over the whole table. None where adding up would mean nothing, as for accounts."""
    unread: int = 0
    """The cells that hold something other than its kind."""


class Layout(BaseModel):
    rows: int
    files: list[str]
    columns: list[Column]
    columns_left_out: int = 0


class Condition(NamedTuple):
    column: int
    test: Test
    value: str = ""


@dataclass(frozen=True)
class Selection:
    """A row must fit all of it."""

    conditions: Sequence[Condition] = ()
    text: str = ""
    """In any column."""
    spans: Sequence[Span] = ()
    file: str = ""

    def __bool__(self) -> bool:
        return bool(self.conditions or self.text or self.spans or self.file)


class Row(NamedTuple):
    file: str
    number: int
    """As a spreadsheet shows it."""
    cells: list[str]


class Contributor(NamedTuple):
    name: str
    rows: int
    sum: float
    share: float | None
    """Of the sum over all the chosen rows."""


def spans_of(numbers: Iterable[int]) -> list[Span]:
    spans: list[Span] = []
    for number in sorted(set(numbers)):
        if spans and spans[-1][1] == number - 1:
            spans[-1] = (spans[-1][0], number)
        else:
            spans.append((number, number))
    return spans
