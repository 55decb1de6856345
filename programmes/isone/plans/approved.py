"""The approved plans that stand behind resources."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple

from django.db.models import F, prefetch_related_objects

from calculations.methods.isone.references import ages_on, title_key
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from programmes.isone.models import PlanReference
from programmes.isone.programme import PLAN, PROGRAMME
from reviews.brought_in.models import OutsideApproval
from reviews.brought_in.selectors import latest_approvals
from submissions.models import Revision
from submissions.selectors import is_approved


class Unjustified(NamedTuple):
    """A reference document for which no approved plan gives a justification."""

    plan: Revision
    reference: PlanReference
    ages_on: date


def _approved_plans(resource_ids: list[int]) -> list[tuple[int, Revision]]:
    approved = Revision.objects.filter(
        is_approved(), submission__programme=PROGRAMME, submission__kind_key=PLAN, resources__in=resource_ids
    )
    found = approved.annotate(covers=F("resources")).select_related("submission__auction").defer("content_json")
    return [(plan.covers, plan) for plan in found.order_by()]


class Plans:
    """Reads the plans of any number of resources in three queries."""

    def __init__(
        self,
        resource_ids: Iterable[int],
        approved: list[tuple[int, Revision]] | None = None,
        outside: Iterable[OutsideApproval] | None = None,
    ) -> None:
        """`approved`, each with the id of a resource that it covers, and `outside` are for a caller that has them."""
        self.resource_ids, self._given_outside = list(resource_ids), outside
        found = _approved_plans(self.resource_ids) if approved is None else approved
        prefetch_related_objects([plan for _, plan in found], "isone_references")
        self._by_resource: dict[int, list[Revision]] = defaultdict(list)
        for resource_id, plan in sorted(found, key=lambda each: (each[1].submission.year, each[1].pk)):
            self._by_resource[resource_id].append(plan)

    def current(self, resource_id: int, year: DeliveryYear) -> list[Revision]:
        """The last plan whose commitment period has begun by that year, and those for later periods."""
        plans = self._by_resource[resource_id]
        begun = sum(plan.submission.year <= year for plan in plans)
        return plans[max(begun - 1, 0) :]

    def governing(self, resource_id: int, year: DeliveryYear) -> Revision | None:
        """A resource may report ahead of its first commitment period (§3.1), and then follows that period's plan."""
        return next(iter(self.current(resource_id, year)), None)

    @cached_property
    def _outside(self) -> dict[int, list[OutsideApproval]]:
        found, by_resource = self._given_outside, defaultdict(list)
        if found is None:
            found = latest_approvals().filter(resource__in=self.resource_ids)
        for approval in sorted(found, key=lambda each: each.year):
            by_resource[approval.resource_id].append(approval)
        return by_resource

    def outside(self, resource_id: int) -> list[OutsideApproval]:
        """The approvals that the ISO brought in, the earliest period first."""
        return self._outside[resource_id]

    def approval(self, resource_id: int, year: DeliveryYear) -> Revision | OutsideApproval | None:
        """As `governing`, among those that were brought in too. For one period, a plan approved here comes first."""
        found: list[tuple[DeliveryYear, Revision | OutsideApproval]] = [
            *((each.year, each) for each in self.outside(resource_id)),
            *((each.submission.year, each) for each in self._by_resource[resource_id]),
        ]
        found.sort(key=lambda each: each[0])
        begun = sum(first <= year for first, _ in found)
        return found[max(begun - 1, 0)][1] if found else None

    def reports_from(self, resource_id: int) -> date | None:
        """For a resource that was brought in, the first month that is reported here."""
        return min((date.fromisoformat(each.terms["reports_from"]) for each in self.outside(resource_id)), default=None)

    def first_received(self, resource_id: int) -> datetime | None:
        return min((plan.received_at for plan in self._by_resource[resource_id]), default=None)

    def justified(self, resource_id: int) -> set[str]:
        references = (each for plan in self._by_resource[resource_id] for each in plan.isone_references.all())
        return {title_key(each.title) for each in references if each.justified}

    def unjustified(self, resource_id: int, year: DeliveryYear, rules: Rules) -> list[Unjustified]:
        justified = self.justified(resource_id)
        return [
            Unjustified(plan, each, ages_on(each.published, rules))
            for plan in self.current(resource_id, year)
            for each in plan.isone_references.all()
            if title_key(each.title) not in justified
        ]


def waives_load_reporting(plan: Revision | OutsideApproval | None, resource_id: int) -> bool:
    """§9.2(6)(b), (d): the ISO grants the waiver by approving a plan that asks for it."""
    if isinstance(plan, OutsideApproval):
        return bool(plan.terms["load_reporting_waived"])
    resources = plan.content.resources if plan else []
    return any(each.id == resource_id and each.given.get("load_reporting_waived") for each in resources)
