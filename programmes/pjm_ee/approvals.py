"""The approved plans and reports of resources, as they stand now."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time
from typing import Any, TypeVar

from django.db.models import OuterRef, QuerySet, Subquery

from calculations.calendars.eastern import EASTERN
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.market.models import Auction
from programmes.pjm_ee.programme import MW, PLANS, PROGRAMME, REPORTS, Capacity
from reviews.values.facts import Cause, family_key
from reviews.values.selectors import ValuesInForce
from submissions.dossiers import Dossier, once_per_dossier
from submissions.models import DecidedValue, Decision, Resource, Revision, Submission
from submissions.portfolios import Approved
from submissions.selectors import approved_values
from submissions.states import APPROVING


@dataclass(frozen=True)
class Approval:
    resource: Resource
    decision: Decision
    capacity: Capacity

    @property
    def revision(self) -> Revision:
        return self.decision.revision

    @property
    def submission(self) -> Submission:
        return self.decision.revision.submission


Granted = TypeVar("Granted", Approval, Approved)


def approvals(
    kinds: Sequence[str], *, before: datetime | None = None, in_force: ValuesInForce | None = None, **where: Any
) -> list[Approval]:
    """In the order in which they were filed. `where` filters by `resource`, `year` or `auction`.

    Each has the value in force, which a caller that has read those already gives as `in_force`. With `before`, they
    are the revisions that were approved by then, even if that decision has since given way, at their approved values.
    """
    if before:
        approved = Decision.objects.filter(outcome__in=APPROVING, decided_at__lte=before)
        return _approvals(approved_values().filter(decision__revision__in=approved.values("revision")), kinds, **where)
    found = _approvals(approved_values(), kinds, **where)
    if in_force is None:
        families = {family_key(rulebook(PROGRAMME).kinds[kind]) for kind in kinds}
        resources = {each.resource.pk for each in found}
        in_force = ValuesInForce(programme=PROGRAMME, families=families, year=where.get("year"), resources=resources)
    return [
        replace(each, capacity=Capacity.of(value.figures))
        if (value := in_force.resting_on(each.revision.pk, each.resource.pk))
        else each
        for each in found
    ]


def superseded_since(auction: Auction) -> list[Approval]:
    """The approvals that stood when the auction opened, and no longer do."""
    opened = datetime.combine(auction.opens, time(), EASTERN)
    values = DecidedValue.objects.filter(
        decision__outcome__in=APPROVING,
        decision__decided_at__lt=opened,
        decision__superseded_by__decided_at__gte=opened,
    )
    return _approvals(values, PLANS, auction=auction)


def at_opening(plan: Approval, auction: Auction, values: ValuesInForce) -> Approval:
    """Without the rulings that came once the auction had opened."""
    if (value := values.resting_on(plan.revision.pk, plan.resource.pk)) is None:
        return plan
    opened = datetime.combine(auction.opens, time(), EASTERN)
    facts = [each for each in value.facts if each.cause != Cause.RULING or each.at < opened]
    return replace(plan, capacity=Capacity.of(replace(value, facts=facts).figures))


def _approvals(values: QuerySet[DecidedValue], kinds: Sequence[str], **where: Any) -> list[Approval]:
    submission = "decision__revision__submission"
    conditions = {"programme": PROGRAMME, "kind_key__in": kinds} | where
    values = values.filter(
        key="nominated_mw",
        **{name if name.startswith("resource") else f"{submission}__{name}": each for name, each in conditions.items()},
    )
    beside = DecidedValue.objects.filter(
        decision=OuterRef("decision"), resource=OuterRef("resource"), key="capacity_performance_mw"
    )
    rows = (
        values.annotate(annual=Subquery(beside.order_by().values("approved")))
        .select_related("resource__organisation", f"{submission}__auction")
        .defer("decision__findings", "decision__inadequacies")
        .defer("decision__revision__content_json", "decision__revision__statements")
        .order_by("decision__revision_id", "pk")
    )
    return [
        Approval(each.resource, each.decision, Capacity(MW.rounded(each.approved or 0), MW.rounded(each.annual or 0)))
        for each in rows
    ]


def by_resource(found: Iterable[Granted]) -> dict[int, list[Granted]]:
    grouped = defaultdict(list)
    for approval in found:
        grouped[approval.resource.pk].append(approval)
    return grouped


def earlier_approvals(dossier: Dossier, kinds: Sequence[str] = PLANS) -> dict[int, list[Approval]]:
    """Those of the dossier's resources in other submissions. A revision is held to what was approved at its receipt."""
    return by_resource(each for each in _earlier(dossier) if each.submission.kind_key in kinds)


@once_per_dossier
def _earlier(dossier: Dossier) -> list[Approval]:
    resources, submission = [each.id for each in dossier.content.resources], dossier.submission
    if not Decision.objects.filter(values__resource__in=resources).exclude(revision__submission=submission).exists():
        return []
    received = dossier.revision.received_at if dossier.revision else None
    found = approvals([*PLANS, *REPORTS], before=received, resource__in=resources)
    return [each for each in found if each.submission.pk != submission.pk]


def governing(plans: Sequence[Granted], year: DeliveryYear) -> Granted | None:
    """The plan that a year is held to: the last approved one that was filed for it, or failing that the last of all."""
    for_year = [each for each in plans if each.submission.year == year]
    return (for_year or plans)[-1] if plans else None
