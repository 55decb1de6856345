"""When rows are matched to documents: whenever a filing has both, and once it is approved in any case."""

from django.db import transaction

from calculations.records.revision import Content
from calculations.run import Progress
from mvportal.jobs.services import enqueue, retry
from reviews.coverage.inputs import documents_of, inputs_of
from reviews.coverage.models import Matching
from reviews.double_claims.selectors import MEASURES
from submissions.models import Calculation, Revision, Submission
from submissions.selectors import approvals_in_force
from submissions.snapshots import snapshot

MATCH = "coverage.match"
_AT_A_TIME = 200


@transaction.atomic
def _order(submission: Submission, content: Content) -> Matching:
    inputs = inputs_of(content)
    given = {"inputs": inputs.model_dump(mode="json"), "totals": None if inputs.tables else {}}
    matching, _ = Matching.objects.get_or_create(submission=submission, key=inputs.key, defaults=given)
    if matching.job:
        retry(matching.job)
    elif inputs.tables:
        matching.job = enqueue(MATCH, matching=matching.pk)
        matching.save(update_fields=["job"])
    return matching


def match_revision(revision: Revision) -> None:
    """An approved one has all its results, so its matching is final."""
    _order(revision.submission, revision.content).revisions.add(revision)


def follow_edit(draft: Submission) -> None:
    has_rows = draft.analyses.filter(calculation__tables__name=MEASURES)
    if draft.attachments.filter(analysis=None).exists() and has_rows.exists():
        _order(draft, snapshot(draft))


def follow_calculation(calculation: Calculation) -> None:
    if (submission := calculation.submission) and calculation.tables.filter(name=MEASURES).exists():
        if submission.is_unsent:
            follow_edit(submission)
        elif submission.revision and documents_of(submission.revision.content):
            _order(submission, submission.revision.content)


def match_earlier_approvals() -> None:
    """For those of an earlier release."""
    waiting = approvals_in_force().filter(revision__matchings=None).values("revision")
    for revision in Revision.objects.filter(pk__in=waiting).select_related("submission")[:_AT_A_TIME]:
        match_revision(revision)


def match(progress: Progress, matching: int) -> None:
    from reviews.coverage.matching import work_out  # Only a worker needs pandas.

    if found := Matching.objects.filter(pk=matching, totals__isnull=True).first():
        progress(0, "Matching the documents to the rows")
        work_out(found)
