"""What a resource owns against what it has committed, in each period of a delivery year."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Generic, Literal, NamedTuple, TypeVar

from calculations.requests import Inputs, NonNegative
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear

Period = Literal["summer", "non_summer"]
Key = TypeVar("Key")


class Commitment(Inputs):
    product: Literal["annual", "summer", "base"]
    ucap_mw: NonNegative
    price: NonNegative | None = None
    """The clearing price in $/MW-day. A commitment to an FRR Capacity Plan has none."""


def days_in(period: Period, year: DeliveryYear) -> int:
    """Manual 18B §1.1: November to April is the non-summer period; June to October and May are the summer."""
    non_summer = (date(year.first + 1, 5, 1) - date(year.first, 11, 1)).days
    return non_summer if period == "non_summer" else (year.end - year.start).days + 1 - non_summer


def daily_deficiency_rate(price: float, rules: Rules) -> float:
    """In $/MW-day."""
    return float(price + max(rules["deficiency_rate_share"] * price, rules["deficiency_rate_floor"]))


def _excess(mw: float, over: float) -> float:
    # Rounding far below a watt keeps an exact cover from showing as a shortfall of 1e-16 MW.
    return max(0.0, round(mw - over, 12))


@dataclass(frozen=True)
class Position:
    period: Period
    days: int
    icap_mw: float
    ucap_mw: float
    committed_mw: float
    price: float | None
    """The MW-weighted clearing price. None if nothing is committed, or a commitment has no price."""
    deficiency_rate: float | None
    replacement_mw: float = 0.0
    """UCAP from other resources that stands in for part of the commitment."""

    @property
    def shortfall_mw(self) -> float:
        return _excess(self.committed_mw, self.ucap_mw + self.replacement_mw)

    @property
    def surplus_mw(self) -> float:
        return _excess(self.ucap_mw, self.committed_mw)

    @property
    def charge(self) -> float | None:
        """In dollars for the whole period. None for a shortfall that has no rate."""
        if self.deficiency_rate is None:
            return None if self.shortfall_mw else 0.0
        return self.shortfall_mw * self.deficiency_rate * self.days


def position(
    period: Period,
    year: DeliveryYear,
    commitments: Sequence[Commitment],
    rules: Rules,
    *,
    icap_mw: float,
    ucap_factor: float,
    replacement_mw: float = 0.0,
    nominated_mw: float = 0.0,
) -> Position:
    """`icap_mw` is the Nominated EE Value in summer, and the Capacity Performance value otherwise (§5.1.3).

    Base Capacity has no winter test (Schedule 6 §L.2). Outside the summer it is still held against `nominated_mw`, of
    which it uses first the part that has no Capacity Performance value.
    """
    base_mw = math.fsum(each.ucap_mw for each in commitments if each.product == "base")
    icap_mw += min(_excess(nominated_mw, icap_mw), base_mw / ucap_factor)
    held = [each for each in commitments if each.ucap_mw and (each.product != "summer" or period == "summer")]
    committed = math.fsum(each.ucap_mw for each in held)
    revenues = [each.ucap_mw * each.price for each in held if each.price is not None]
    price = math.fsum(revenues) / committed if held and len(revenues) == len(held) else None
    rate = None if price is None else daily_deficiency_rate(price, rules)
    return Position(
        period, days_in(period, year), icap_mw, icap_mw * ucap_factor, committed, price, rate, replacement_mw
    )


class Replacement(NamedTuple, Generic[Key]):
    giver: Key
    taker: Key
    ucap_mw: float


def replacements(positions: Mapping[Key, Position]) -> list[Replacement[Key]]:
    """Manual 18B §5.1.3: one efficiency resource's surplus may cover another's shortfall.

    Give the positions of one period. The dearest shortfall is covered first, which leaves the least charge.
    """
    spare = {key: each.surplus_mw for key, each in positions.items() if each.surplus_mw}
    found = []
    for taker, short in sorted(positions.items(), key=lambda item: -(item[1].deficiency_rate or 0.0)):
        needed = short.shortfall_mw
        for giver, available in spare.items():
            if given := min(needed, available):
                found.append(Replacement(giver, taker, given))
                spare[giver], needed = _excess(available, given), _excess(needed, given)
    return found
