"""The worker's part: a draft for each resource, which goes on from its last approved report."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from calculations.run import Progress
from mvportal.accounts.models import Organisation, User
from mvportal.jobs.types import JobFailed
from mvportal.locks import hold
from mvportal.refusals import Refusal
from programmes.isone.models import Preparation, PreparedReport
from programmes.isone.month_filing.claiming import claim_as_calculated
from programmes.isone.month_filing.measures import Measures
from programmes.isone.month_filing.owing import OwedMonth, Owing
from programmes.isone.month_filing.readings import Readings
from programmes.isone.programme import MONTHLY, PROGRAMME
from submissions.drafts.claims import remove_claim
from submissions.drafts.editing import answer, editing
from submissions.drafts.sections import answers_to
from submissions.drafts.starting import start_submission, starting_points
from submissions.models import Claim, Resource, Revision, Submission
from submissions.states import CLOSED

PREPARE = "isone.prepare_month"
CONFIRMED = {
    "adjustments": {"baseline_adjusted": False},
    "validation": {"data_validated": True, "meters_reported": True},
}
"""By section, the answers that a preparer gives for all the reports at once."""


def prepare(progress: Progress, preparation: int) -> None:
    unfinished = Preparation.objects.filter(pk=preparation, finished=False)
    if not (found := unfinished.first()):
        return
    owed = Owing(found.organisation).month(Month(found.month))
    progress(0, "Reading the files")
    readings, measures, remarks = Readings(found, owed), Measures(owed.provider), {}
    for done, resource in enumerate(owed.reports):
        progress(done / len(owed.reports), f"Preparing {resource}")
        try:
            if draft := _own_draft(resource, owed, measures, found.prepared_by):
                _fill(draft, resource, found, readings, measures)
        except Refusal as refusal:
            remarks[resource.pk] = str(refusal)
        except PermissionDenied:
            raise JobFailed(f"{found.prepared_by} may no longer file for {owed.provider}.") from None
    findings = [each.model_dump(mode="json") for each in readings.findings]
    unfinished.update(finished=True, remarks=remarks, finding_records=findings)


def _fill(draft: Submission, resource: Resource, asked: Preparation, readings: Readings, measures: Measures) -> None:
    user = asked.prepared_by
    PreparedReport.objects.filter(submission=draft).update(prepared_by=user)
    if asked.confirmed:
        _confirm(draft, user)
    try:
        measures.give(draft, resource, user)
        readings.give(draft, resource, user)
    finally:
        claim_as_calculated(draft)


@transaction.atomic
def _own_draft(resource: Resource, owed: OwedMonth, measures: Measures, user: User) -> Submission | None:
    """None if the resource has a report that is past being a draft, or that somebody began by hand."""
    hold(Organisation.objects.filter(pk=owed.provider.pk))
    begun = Submission.objects.filter(kind_key=MONTHLY, month=owed.month.first, claims__resource=resource)
    if standing := list(begun.exclude(state__in=CLOSED)):
        is_own = len(standing) == 1 and standing[0].is_draft and hasattr(standing[0], "isone_prepared")
        return standing[0] if is_own else None
    last = _last_report(resource, owed)
    measures.require_separable(resource, last)
    kind = rulebook(PROGRAMME).kinds[MONTHLY]
    draft = start_submission(
        owed.provider, kind, owed.occasion, by=user, title=resource.name, resources=[resource], based_on=last
    )
    for other in Claim.objects.filter(submission=draft).exclude(resource=resource):
        remove_claim(other, by=user)
    PreparedReport.objects.create(submission=draft, prepared_by=user)
    return draft


def _last_report(resource: Resource, owed: OwedMonth) -> Revision | None:
    approved = starting_points(owed.provider, PROGRAMME, rulebook(PROGRAMME).kinds[MONTHLY]).filter(resources=resource)
    earlier = approved.filter(submission__month__lt=owed.month.first).order_by("-submission__month", "-pk")
    return earlier.first() or approved.first()


def _confirm(draft: Submission, user: User) -> None:
    """A baseline that somebody has said was adjusted stays so."""
    with editing(draft, user) as current:
        for section in (each for each in current.kind.sections if each.key in CONFIRMED):
            saved = answers_to(current, section)
            given = {key: value for key, value in CONFIRMED[section.key].items() if not saved.answers.get(key)}
            answer(saved, section.questions_in(current.year), given, by=user, version=saved.version)
