from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from calculations.years import DeliveryYear
from mvportal.manifests import Hook
from reviews.positions.undecided import Undecided
from reviews.values.selectors import ValuesInForce
from submissions.models import Resource


@dataclass(frozen=True, kw_only=True)
class Position:
    """One resource over some days that are alike. The MW are in the program's own terms, and the dollars estimates."""

    resource: Resource
    year: DeliveryYear
    period: str
    spans: tuple[tuple[date, date], ...]
    """The first and the last day of each stretch."""
    obligation_mw: Decimal
    approved_mw: Decimal | None
    basis: str
    """What `approved_mw` rests on, or why there is none."""
    drafted_mw: Decimal | None = None
    """What it would be if an undecided submission were approved as it stands."""
    shortfall_mw: Decimal | None
    revenue: Decimal | None
    charge: Decimal | None
    """None, like the revenue, where it cannot be estimated."""
    path: str
    """The page that tells more."""
    season: Literal["summer", "winter"] = "summer"
    gross_up: float | None = None
    """The MW of the obligation that one MW at the meter meets. Only resources of measures need it."""

    def covers(self, day: date) -> bool:
        return any(first <= day <= last for first, last in self.spans)


POSITIONS: Hook[Callable[[ValuesInForce, Undecided], Iterable[Position]]] = Hook()
"""By the program's key. Each gets its own program's values of every year, for whole providers, and reads no others."""
