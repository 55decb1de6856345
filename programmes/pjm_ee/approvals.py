"""The approved plans and reports of resources, as they stand now."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from calculations.years import DeliveryYear
from programmes.pjm_ee.programme import PLANS, PROGRAMME, Capacity
from submissions.dossiers import Dossier
from submissions.models import Decision, Resource, Revision, Submission
from submissions.selectors import approved_values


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


def approvals(kinds: Sequence[str], *, before: datetime | None = None, **where: Any) -> list[Approval]:
    """In the order of their decisions, in one query. `where` filters by `resource`, `year` or `auction`."""
    submission = "decision__revision__submission"
    conditions = {"programme": PROGRAMME, "kind_key__in": kinds} | where
    values = approved_values().filter(
        key__in=Capacity._fields,
        **{name if name.startswith("resource") else f"{submission}__{name}": each for name, each in conditions.items()},
    )
    values = values.filter(decision__decided_at__lte=before) if before else values
    rows = values.select_related("resource__organisation", f"{submission}__auction")
    found: dict[tuple[Decision, Resource], dict[str, Decimal]] = defaultdict(dict)
    for value in rows.defer("decision__findings", "decision__revision__content_json").order_by("decision_id", "pk"):
        found[value.decision, value.resource][value.key] = value.approved or Decimal(0)
    return [Approval(resource, decision, Capacity(**mw)) for (decision, resource), mw in found.items()]


def by_resource(found: Iterable[Approval]) -> dict[int, list[Approval]]:
    grouped = defaultdict(list)
    for approval in found:
        grouped[approval.resource.pk].append(approval)
    return grouped


def earlier_approvals(dossier: Dossier, kinds: Sequence[str] = PLANS) -> dict[int, list[Approval]]:
    """Those of the dossier's resources in other submissions. A revision is held to what was approved at its receipt."""
    received = dossier.revision.received_at if dossier.revision else None
    found = approvals(kinds, before=received, resource__in=[each.id for each in dossier.content.resources])
    return by_resource(each for each in found if each.submission.pk != dossier.submission.pk)


def governing(plans: Sequence[Approval], year: DeliveryYear) -> Approval | None:
    """The plan that a year is held to: the last approved for that year, or failing that the last of all."""
    for_year = [each for each in plans if each.submission.year == year]
    return (for_year or plans)[-1] if plans else None
