"""One job lists what a report covers, and one for each submission examines it."""

from collections.abc import Iterator

from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet

from calculations.rulebooks.loader import programme_keys
from calculations.run import Progress
from mvportal.accounts.models import Role
from mvportal.accounts.selectors import staff_of
from mvportal.jobs.services import enqueue
from mvportal.notices.services import notify
from reviews.impact.examining import examine_and_price
from reviews.impact.models import Impact, ImpactReport
from reviews.impact.pricing import costs_of_parameter
from reviews.impact.selectors import drafts_under, submissions_under
from reviews.impact.services import EXAMINE
from submissions.calculating.services import bring_up_to_date
from submissions.freezing import freeze
from submissions.models import Calculation, Revision, Valuation
from submissions.selectors import is_approved
from submissions.states import IN_REVIEW, State
from submissions.workflow.transitions import locked


def list_submissions(progress: Progress, report: int) -> None:
    found = ImpactReport.objects.get(pk=report)
    if not found.parameter:
        _freeze_the_rest()
        recalculate_drafts(progress, report)
    ImpactReport.objects.filter(pk=report).update(costs=costs_of_parameter(found))
    with transaction.atomic():
        if not ImpactReport.objects.select_for_update(no_key=True).get(pk=report).impacts.exists():
            Impact.objects.bulk_create(_to_examine(found))
            _queue_next(found)
        if not found.parameter:
            _announce(found)


def recalculate_drafts(progress: Progress, report: int) -> None:
    """Each draft keeps the results that still serve."""
    drafts = list(drafts_under(ImpactReport.objects.get(pk=report)))
    for done, draft in enumerate(drafts):
        progress(done / len(drafts), "Bringing the drafts up to date")
        bring_up_to_date(draft)


def _freeze_the_rest() -> None:
    """A migration cannot run the checks, or a plug-in's valuation."""
    unfrozen = Revision.objects.filter(Q(frozen_findings=None) | Q(valuations=None)).distinct()
    for number in list(unfrozen.values_list("pk", flat=True)):
        with transaction.atomic():
            revision = Revision.objects.select_related("submission").get(pk=number)
            locked(revision.submission)
            freeze(revision)


def _to_examine(report: ImpactReport) -> Iterator[Impact]:
    for draft in drafts_under(report).filter(Exists(Calculation.objects.filter(submission=OuterRef("pk")))):
        if draft.kind.valuation:
            yield Impact(report=report, submission=draft, standing=Impact.Standing.DRAFT)
    last = Q(submission__revision=F("pk"))
    for standing, which in (
        (Impact.Standing.IN_REVIEW, last & Q(submission__state__in=IN_REVIEW)),
        (Impact.Standing.APPROVED, is_approved()),
        (Impact.Standing.DENIED, last & Q(submission__state=State.DENIED)),
    ):
        for revision, submission in _revisions_under(report).filter(which).values_list("pk", "submission"):
            yield Impact(report=report, submission_id=submission, revision_id=revision, standing=standing)


def _revisions_under(report: ImpactReport) -> QuerySet[Revision]:
    revisions = Revision.objects.filter(submission__in=submissions_under(report).values("pk"))
    calculations = Calculation.objects.filter(submission=OuterRef("submission"))
    if not report.parameter:
        return revisions.filter(Exists(calculations.exclude(engine_version__in=["", report.engine_version])))
    # Only a sieve, which spares a job for each revision that cannot have read it. A refusal has no values.
    named = Q(result_json__contains=f'"{report.parameter_name}"')
    unknown = Q(finished_at=None) | Q(result_json__contains='"values":{}')
    valuations = Valuation.objects.filter(revision=OuterRef("pk"))
    return revisions.filter(Exists(calculations.filter(named | unknown)) | Exists(valuations.filter(named)))


def examine_one(progress: Progress, impact: int) -> None:
    """It queues the next before it begins. So one job waits at most, and no provider's calculation is held up."""
    found = Impact.objects.select_related("report", "submission", "revision").get(pk=impact)
    if found.moved is None:
        _queue_next(found.report, after=impact)
        moves, refusal, cost = examine_and_price(found, progress)
        records = [move.model_dump(mode="json") for move in moves]
        Impact.objects.filter(pk=impact).update(moved=bool(moves), move_records=records, refusal=refusal, cost=cost)


@transaction.atomic
def _queue_next(report: ImpactReport, after: int = 0) -> None:
    following = report.impacts.select_for_update().filter(pk__gt=after).first()
    if following and not following.job_id:
        following.job = enqueue(EXAMINE, impact=following.pk)
        following.save(update_fields=["job"])


def _announce(report: ImpactReport) -> None:
    notify(
        {person for key in programme_keys() for person in staff_of(key, Role.ADMINISTRATOR, Role.REVIEWER)},
        key=f"impact:{report.pk}",
        subject="The portal was upgraded: see which records its corrections would move",
        body="Drafts are being calculated again. Signed records keep their figures. The report says how they differ.",
        path=report.get_absolute_url(),
    )
