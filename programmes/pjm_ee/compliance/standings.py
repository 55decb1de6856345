"""Each resource's standing in a delivery year. The arithmetic is that of `pjm.compliance`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from calculations.methods.market import positions
from calculations.methods.market.positions import Period, Position, position
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from programmes.pjm_ee.approvals import Approval, approvals
from programmes.pjm_ee.compliance.factors import factor_for
from programmes.pjm_ee.final_values.selectors import FinalValues
from programmes.pjm_ee.models import Commitment, Relief, Replacement
from programmes.pjm_ee.programme import PLANS, PROGRAMME, REPORT_FAMILY, ZERO, Capacity
from reviews.values.selectors import ValuesInForce
from submissions.models import Resource

PERIODS: tuple[Period, Period] = ("summer", "non_summer")
"""In the order of `Capacity`: the Nominated EE Value holds in summer, and the Capacity Performance value otherwise."""


@dataclass
class Obligation:
    """What a resource has committed for a year."""

    resource: Resource
    year: DeliveryYear
    rules: Rules
    commitments: list[Commitment] = field(default_factory=list)
    relief: Relief | None = None

    @property
    def binding(self) -> list[Commitment]:
        return [each for each in self.commitments if each.is_frr or not self.relief]


@dataclass
class Standing(Obligation):
    finals: FinalValues = field(default_factory=FinalValues)
    plans: list[Approval] = field(default_factory=list)
    received: dict[str, float] = field(default_factory=lambda: dict.fromkeys(PERIODS, 0.0))
    given: dict[str, float] = field(default_factory=lambda: dict.fromkeys(PERIODS, 0.0))
    """Replacement UCAP, by period."""
    planned: Capacity | None = None
    """The value in force of the last plan that was filed for the year."""

    @cached_property
    def factor(self) -> float | None:
        return factor_for(self.rules, frr=bool(self.binding) and all(each.is_frr for each in self.binding))

    @property
    def declared(self) -> Capacity:
        """The final values; until there are any, those of the last approved plan."""
        if self.finals.final:
            return self.finals.final.capacity
        return self.planned or (self.plans[-1].capacity if self.plans else ZERO)

    @property
    def audited_late(self) -> bool:
        return bool(self.finals.audited and self.finals.audited.is_retroactive)

    @property
    def capacity(self) -> Capacity:
        """What compliance is measured on. An audit after June 1 can only add to a shortfall (Manual 18B §6.1)."""
        return self.finals.capacity or self.declared

    @property
    def basis(self) -> str:
        if self.audited_late:
            return "Audit, back to June 1"
        return self.finals.final.get_source_display() if self.finals.final else "Plan, not yet final"

    def positions_at(self, capacity: Capacity) -> list[Position]:
        """One for each period, or none while the year has no UCAP factor."""
        if (factor := self.factor) is None:
            return []
        terms: dict[str, Any] = {
            "year": self.year,
            "commitments": [_as_input(each) for each in self.binding],
            "rules": self.rules,
            "nominated_mw": float(capacity.nominated_mw),
        }
        return [
            position(period, **terms, icap_mw=float(mw), ucap_factor=factor, replacement_mw=self.received[period])
            for period, mw in zip(PERIODS, capacity, strict=True)
        ]

    @property
    def positions(self) -> list[Position]:
        return self.positions_at(self.capacity)

    @property
    def charge(self) -> float | None:
        return total_charge(self.positions)

    @property
    def retroactive_charge(self) -> float | None:
        """The part of the charge that an audit after June 1 added."""
        now, before = self.charge, total_charge(self.positions_at(self.declared))
        return None if now is None or before is None else now - before

    def spare_mw(self, period: str) -> float:
        """Surplus that can stand in for another resource. Only a final value gives any, and none under relief."""
        if not self.finals.final or self.relief:
            return 0.0
        surplus = sum(each.surplus_mw for each in self.positions if each.period == period)
        return max(0.0, round(surplus - self.given[period], 12))


def _as_input(commitment: Commitment) -> positions.Commitment:
    price = None if commitment.price is None else float(commitment.price)
    terms = {"product": commitment.product, "ucap_mw": float(commitment.ucap_mw), "price": price}
    return positions.Commitment.model_validate(terms)


def total_charge(found: Iterable[Position]) -> float | None:
    """None if there is no position, or one has a shortfall without a rate."""
    charges = [each.charge for each in found]
    return None if not charges or None in charges else sum(filter(None, charges), 0.0)


class Ledger:
    """The standings of any number of resources and years, from a fixed number of queries.

    It narrows to a provider and no further, since replacement joins a provider's resources.
    """

    def __init__(
        self, *, year: DeliveryYear | None = None, organisation: int | None = None, values: ValuesInForce | None = None
    ) -> None:
        """`values` takes the place of `year` and `organisation`, for a caller that has read or supposed them."""
        if values is None:
            values = ValuesInForce(
                programme=PROGRAMME, year=year, organisations=[organisation] if organisation else None
            )
        self.rules, self.values = values.rules, values
        self._standings: dict[tuple[int, DeliveryYear], Standing] = {}
        where = replace(values.selection, programme=None, resources=None).where
        for plan in approvals(PLANS, in_force=values, **where()):
            self.of(plan.resource, plan.submission.year).plans.append(plan)
        committed = Commitment.objects.filter(**where(year="auction__year"))
        for commitment in committed.select_related("resource__organisation", "auction"):
            self.of(commitment.resource, commitment.auction.year).commitments.append(commitment)
        for relief in Relief.objects.filter(**where()).select_related("resource__organisation", "restriction"):
            self.of(relief.resource, relief.year).relief = relief
        valued = (each for each in values if each.occasion.programme == PROGRAMME and each.figures)
        for value in sorted(valued, key=lambda each: (each.approval and each.approval.revision) or 0):
            standing = self.of(value.resource, value.occasion.year)
            if value.family == REPORT_FAMILY:
                standing.finals = FinalValues.of(value)
            else:
                standing.planned = Capacity.of(value.figures)
        replaced = Replacement.objects.filter(**where("taker"))
        self.replacements = [(each, self._apply(each)) for each in replaced.select_related("giver", "taker")]
        """Each with the MW that it still covers."""

    def _apply(self, replacement: Replacement) -> float:
        """A giver whose value has since fallen covers its own commitments first."""
        giver, taker = (self.of(each, replacement.year) for each in (replacement.giver, replacement.taker))
        mw = min(float(replacement.ucap_mw), giver.spare_mw(replacement.period))
        giver.given[replacement.period] += mw
        taker.received[replacement.period] += mw
        return mw

    def of(self, resource: Resource, year: DeliveryYear) -> Standing:
        if (resource.pk, year) not in self._standings:
            self._standings[resource.pk, year] = Standing(resource, year, self.rules(PROGRAMME, year))
        return self._standings[resource.pk, year]

    def __iter__(self) -> Iterator[Standing]:
        def order(each: Standing) -> tuple[Any, ...]:
            return each.year, each.resource.organisation.name, each.resource.name

        return iter(sorted(self._standings.values(), key=order))
