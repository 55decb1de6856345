"""Final values that the portal sets on its own: after a report's approval, and for want of one."""

from collections import defaultdict
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from calculations.run import Progress
from calculations.wording import listed, long_date
from calculations.years import DeliveryYear
from mvportal import clock
from programmes.pjm_ee.approvals import approvals
from programmes.pjm_ee.commitments.selectors import binding_commitments
from programmes.pjm_ee.final_values.selectors import records_in_force
from programmes.pjm_ee.final_values.services import Source, set_values
from programmes.pjm_ee.models import Commitment
from programmes.pjm_ee.programme import PROGRAMME, REPORTS, ZERO, Capacity
from programmes.pjm_ee.reports.planned import planned
from programmes.shared.locks import lock
from submissions.deadlines import Deadlines
from submissions.dossiers import Dossier
from submissions.models import Decision, Resource, Revision
from submissions.occasions import Occasion
from submissions.selectors import by_resource
from submissions.states import APPROVING, IN_REVIEW
from submissions.workflow.conditions import LAPSE_GRACE

_RULE = "Manual 18B §5.2.3"


def set_final_values(progress: Progress, revision: int) -> None:
    """The records take the time of their decision, so it does not matter when or how often this runs."""
    dossier = Dossier.of_revision(Revision.objects.get(pk=revision))
    missed = {each.line.resource.id: each.missed for each in planned(dossier)}
    for decision in Decision.objects.filter(revision=revision, outcome__in=APPROVING):
        values = by_resource(decision.values.all())
        for resource in decision.revision.resources.all():
            capacity = Capacity(*(values[resource.pk][key] or ZERO.nominated_mw for key in Capacity._fields))
            source, reason = Source.REPORT, f"{decision.get_outcome_display()} in {decision.revision}."
            if capacity == ZERO and (late := missed.get(resource.pk)):
                source, reason = Source.ZEROED, f"In {decision.revision}, {listed(late)} ({_RULE})."
            event: dict[str, Any] = {"by": decision.reviewer, "at": decision.decided_at, "decision": decision}
            set_values(
                resource, dossier.content.year, capacity, source, f"decision {decision.pk}", reason=reason, **event
            )


def _without_final_values() -> QuerySet[Commitment]:
    settled = records_in_force().filter(resource=OuterRef("resource"), year=OuterRef("auction__year"))
    near = binding_commitments().filter(auction__year__lte=DeliveryYear.holding(clock.today()) + 1)
    return near.exclude(Exists(settled.exclude(source=Source.AUDIT)))


def zero_unreported() -> None:
    """It asks what is past its deadline and not what fell due since the last run, so downtime loses nothing."""
    _zero_overdue(_without_final_values())


def zero_if_left_unreported(revision: Revision) -> None:
    """At once, so that a late decision's preview shows the zero that it leads to."""
    submission = revision.submission
    covered = Resource.objects.filter(submitted_in__submission=submission)
    _zero_overdue(_without_final_values().filter(resource__in=covered, auction__year=submission.year))


def _zero_overdue(commitments: QuerySet[Commitment]) -> None:
    deadlines, unsettled = Deadlines(), defaultdict(set)
    for commitment in commitments.select_related("resource", "auction"):
        unsettled[commitment.resource.organisation_id, commitment.auction.year].add(commitment.resource)
    for (organisation, year), resources in unsettled.items():
        due = deadlines.named("report_due", Occasion(PROGRAMME, year), organisation)
        if due and due.passed(clock.now() - LAPSE_GRACE):
            for resource in sorted(resources, key=lambda each: each.pk):
                _zero(resource, year, due.day)


@transaction.atomic
def _zero(resource: Resource, year: DeliveryYear, deadline: date) -> None:
    """A report that came in time and awaits its decision keeps the resource from zero, however late the review."""
    lock(resource)
    reports = resource.submitted_in.filter(submission__kind_key__in=REPORTS, submission__year=year)
    in_review = reports.filter(submission__state__in=IN_REVIEW, submission__revision__resources=resource)
    if in_review.exists() or approvals(REPORTS, resource=resource, year=year):
        return
    last = reports.order_by("received_at").last()
    what = f"Its report, {last.submission}, was not approved, and no other came" if last else "No report came"
    reason = f"{what} by the deadline, {long_date(deadline)} ({_RULE})."
    set_values(resource, year, ZERO, Source.ZEROED, "no report", reason=reason)
