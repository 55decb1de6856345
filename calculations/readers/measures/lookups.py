"""What the rows of a measures table can refer to."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from calculations.readers.measures.entries import Entries
from calculations.readers.measures.library import Library
from calculations.rulebooks.schema import Rulebook

Shape = Callable[[], Mapping[str, float]]
"""Works out each season's kW for one kWh a year. Only a shape that a row needs is read."""


class Measured(Protocol):
    """A study that gives the coincidence factors of some rows."""

    def fill(self, entries: Entries) -> None: ...


@dataclass(frozen=True)
class Lookups:
    library: Library | None = None
    shapes: Mapping[str, Shape] = field(default_factory=dict)
    book: Rulebook | None = None
    by_zone: bool = False
    """Whether the caller can tell a row's resource from its zone."""
    studies: Sequence[Measured] = ()
