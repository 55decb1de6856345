"""What a program adds to its resources' values."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from mvportal.manifests import Hook
from reviews.values.facts import Fact
from reviews.values.selection import Selection
from submissions.models import Resource
from submissions.occasions import Occasion

if TYPE_CHECKING:
    from reviews.values.selectors import ValuesInForce


class Source(NamedTuple):
    """Facts that a program keeps itself, or works out. It reads them in a fixed number of queries."""

    family: str
    read: Callable[[Selection], Iterable[Fact]]


class Consequence(NamedTuple):
    """What a resource's value comes to against its obligation. The dollars are an estimate."""

    resource: Resource
    occasion: Occasion
    label: str
    """Tells apart those of one resource and occasion, such as the two periods of a year."""
    shortfall: Decimal | None = None
    charge: Decimal | None = None
    """What the provider pays. None where there is no rate."""
    payment: Decimal | None = None
    """What it is paid."""
    unit: str = "MW"
    """The shortfall's."""

    @property
    def is_adverse(self) -> bool:
        return bool(self.shortfall or self.charge)

    @property
    def shortfall_spec(self) -> ValueSpec:
        return ValueSpec(key="shortfall", label="Shortfall", unit=self.unit)

    @property
    def dollars(self) -> ValueSpec:
        return DOLLARS

    @property
    def cost(self) -> Decimal:
        return (self.charge or Decimal(0)) - (self.payment or Decimal(0))


FACTS: Hook[Source] = Hook()
CONSEQUENCES: Hook[Callable[["ValuesInForce"], Iterable[Consequence]]] = Hook()
"""Each prices the values that it is given, which may be supposed ones, by their `rules`, and reads none of its own.

They are the whole of one or more providers', since one resource can cover another. `selection` says whose.
"""
