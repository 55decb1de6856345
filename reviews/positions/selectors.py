"""Whose positions a user sees, and their sums."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TypeVar

from django.core.exceptions import PermissionDenied

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from reviews.positions.hooks import POSITIONS, Position
from reviews.positions.undecided import Undecided
from reviews.values.access import resources_for, sees_money
from reviews.values.selectors import ValuesInForce

Key = TypeVar("Key", bound=Hashable)


def sees_positions(user: User) -> bool:
    return bool(user.organisations_as(*FILING_ROLES) or user.operated_programmes())


def positions_in(programme: str, organisations: Collection[int], *, own: Collection[int] = ()) -> list[Position]:
    """It checks no user. Only the organizations in `own` have their drafts counted."""
    values = ValuesInForce(programme=programme, organisations=organisations)
    return list(POSITIONS.named()[programme](values, Undecided(programme, organisations, own=own)))


def positions_for(user: User, *, provider: int | None = None) -> list[Position]:
    """Their own organizations', and every provider's in a program that they operate and do not compete in."""
    if not sees_positions(user):
        raise PermissionDenied
    own = [each.pk for each in user.organisations_as(*FILING_ROLES)]
    found: list[Position] = []
    resources = resources_for(user).filter(**{"organisation": provider} if provider else {})
    known = set(resources.values_list("programme", "organisation", "pk"))
    seen = {pk for *_, pk in known}
    for programme in POSITIONS.named():
        theirs = {each for key, each, _ in known if key == programme}
        if organisations := [each for each in theirs if sees_money(user, programme, each)]:
            found += (each for each in positions_in(programme, organisations, own=own) if each.resource.pk in seen)
    return sorted(found, key=lambda each: (each.year, each.resource.organisation.name, each.resource.name, each.spans))


@dataclass
class Total:
    """Of some positions. MW that fall on different days are not added, so each figure is that of its highest day."""

    positions: list[Position]

    def _on(self, day: date, name: str) -> Decimal:
        return Decimal(sum(getattr(each, name) or 0 for each in self.positions if each.covers(day)))

    def _highest(self, name: str) -> Decimal:
        days = {first for each in self.positions for first, _ in each.spans}
        return max((self._on(day, name) for day in days), default=Decimal(0))

    def _dollars(self, name: str) -> Decimal | None:
        known = [amount for each in self.positions if (amount := getattr(each, name)) is not None]
        return sum(known, Decimal(0)) if known else None

    @property
    def obligation_mw(self) -> Decimal:
        return self._highest("obligation_mw")

    @property
    def shortfall_mw(self) -> Decimal:
        return self._highest("shortfall_mw")

    @property
    def shortfall_today_mw(self) -> Decimal:
        return self._on(clock.today(), "shortfall_mw")

    @property
    def resources_short(self) -> int:
        return len({each.resource.pk for each in self.positions if each.shortfall_mw})

    @property
    def revenue(self) -> Decimal | None:
        return self._dollars("revenue")

    @property
    def charge(self) -> Decimal | None:
        return self._dollars("charge")

    @property
    def is_partial(self) -> bool:
        """Whether the dollars leave out something that could not be estimated."""
        return any(each.revenue is None or each.charge is None for each in self.positions)


def totals_by(positions: Iterable[Position], key: Callable[[Position], Key]) -> dict[Key, Total]:
    totals: dict[Key, Total] = defaultdict(lambda: Total([]))
    for each in positions:
        totals[key(each)].positions.append(each)
    return dict(totals)


def by_year(positions: Iterable[Position]) -> dict[tuple[DeliveryYear, str], Total]:
    """And by the name of the program, since each has MW of its own kind."""
    return dict(sorted(totals_by(positions, lambda each: (each.year, each.resource.book.name)).items()))


def by_provider(positions: Iterable[Position]) -> dict[tuple[DeliveryYear, str, Organisation], Total]:
    return totals_by(positions, lambda each: (each.year, each.resource.book.name, each.resource.organisation))


def committed_at_the_meter(organisation: int, programme: str) -> dict[int, dict[DeliveryYear, tuple[float, float]]]:
    """By resource and year, the most summer and winter kW of measures that its obligations call for."""
    most: dict[tuple[int, DeliveryYear, str], float] = defaultdict(float)
    for each in positions_in(programme, [organisation]) if programme in POSITIONS.named() else ():
        if each.gross_up and each.obligation_mw > 0:
            key = (each.resource.pk, each.year, each.season)
            most[key] = max(most[key], float(each.obligation_mw) * 1000 / each.gross_up)
    found: dict[int, dict[DeliveryYear, tuple[float, float]]] = defaultdict(dict)
    for resource, year, _ in list(most):
        found[resource][year] = (most[resource, year, "summer"], most[resource, year, "winter"])
    return found
