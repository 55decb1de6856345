"""The values that one user may see, each with what it comes to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from calculations.rulebooks.loader import programme_keys
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, User
from reviews.values.access import sees_money
from reviews.values.facts import Cause
from reviews.values.hooks import Consequence
from reviews.values.selectors import Value, ValuesInForce
from submissions.models import Resource
from submissions.occasions import Occasion


@dataclass
class Priced:
    value: Value
    consequences: list[Consequence] = field(default_factory=list)

    @property
    def is_zeroed(self) -> bool:
        return bool(self.value.basis and self.value.basis.cause == Cause.ZERO)

    @property
    def needs_attention(self) -> bool:
        return self.is_zeroed or self.value.has_moved or any(each.is_adverse for each in self.consequences)


def programmes_of(user: User) -> list[str]:
    own = (programme for each in user.organisations_as(*FILING_ROLES) for programme in each.programmes)
    return sorted({*user.operated_programmes(), *own}.intersection(programme_keys()))


def values_for(user: User, *, programme: str | None = None, **wanted: Any) -> Iterator[Priced]:
    """Their own providers' or, for the operator, everybody's. `wanted` narrows the years."""
    own = [each.pk for each in user.organisations_as(*FILING_ROLES)]
    for key in (each for each in programmes_of(user) if programme in (None, each)):
        organisations = None if key in user.operated_programmes() else own
        yield from priced(ValuesInForce(programme=key, organisations=organisations, **wanted), user)


def priced(values: ValuesInForce, user: User) -> Iterator[Priced]:
    """A year's consequences go with the value for that year or, until it has one, with its last plan."""
    beside: dict[tuple[Resource, Occasion], list[Consequence]] = defaultdict(list)
    for each in values.consequences if len(values) else ():
        if sees_money(user, each.resource.programme, each.resource.organisation_id):
            beside[each.resource, each.occasion].append(each)
    rows = [Priced(value) for value in values]
    valued_last = sorted(rows, key=lambda each: bool(each.value.figures))
    for row in reversed(valued_last):
        resource, occasion = row.value.resource, row.value.occasion
        whole = occasion if occasion.month else Occasion(occasion.programme, occasion.year)
        row.consequences = beside.pop((resource, whole), [])
    return iter(rows)


def of_resources(resources: Iterable[Resource], user: User, year: DeliveryYear | None = None) -> list[Priced]:
    """They are one provider's, in one program. Its others are read too, since they can cover a shortfall."""
    if not (wanted := set(resources)):
        return []
    one = next(iter(wanted))
    values = ValuesInForce(programme=one.programme, organisations=[one.organisation_id], year=year)
    return [each for each in priced(values, user) if each.value.resource in wanted]
