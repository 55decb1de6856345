"""Accepting many clean monthly reports at once. Each still makes its own transition, with its own decision."""

from collections.abc import Iterable
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from calculations.code_names import for_people
from calculations.findings import Severity
from calculations.run import Progress
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from programmes.isone.models import Screening
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.decisions import decide
from reviews.double_claims.selectors import DISALLOWED, OPEN, matches_of
from reviews.models import Mark
from reviews.risk.assessing import FOR_STAFF_ONLY
from reviews.risk.concerns import staff_findings
from reviews.verdicts import Verdict
from submissions.access import reviewed_submissions
from submissions.checks import findings_today
from submissions.dossiers import Dossier
from submissions.models import Revision, Submission
from submissions.states import IN_REVIEW, State
from submissions.workflow.transitions import locked


class Acceptance(NamedTuple):
    accepted: list[Revision]
    left: list[tuple[Revision, str]]
    """Each with the reason."""


def _waiting(submissions: QuerySet[Submission]) -> QuerySet[Revision]:
    undecided = submissions.filter(programme=PROGRAMME, kind_key=MONTHLY, state__in=IN_REVIEW)
    return Revision.objects.filter(pk__in=undecided.values("revision"))


def waiting_for(user: User) -> QuerySet[Revision]:
    listed = _waiting(reviewed_submissions(user)).select_related("submission__organisation", "isone_screening")
    return listed.defer("content_json").order_by("submission__month", "submission__organisation__name", "pk")


def remarks_on(dossier: Dossier) -> list[str]:
    """Why a reviewer has to read the report. A clean one has none."""
    remarks = [for_people(flag.message) for flag in findings_today(dossier) if flag.severity is not Severity.NOTE]
    if staff_findings(dossier):
        remarks.append(FOR_STAFF_ONLY)
    if dossier.pending:
        remarks.append("It is still being calculated.")
    if dossier.content.given("adjustments").get("baseline_adjusted"):
        remarks.append("A baseline was adjusted.")
    if dossier.revision and dossier.revision.number > 1:
        remarks.append("It revises or corrects an earlier report.")
    if dossier.revision and matches_of(dossier.revision).filter(OPEN | DISALLOWED).exists():
        remarks.append("Some of its measures may be claimed twice.")
    return remarks


def follow_assessment(dossier: Dossier) -> None:
    """So that a report stays clean only while it is."""
    if dossier.revision:
        _screen(dossier.revision, dossier)


def _screen(revision: Revision, dossier: Dossier | None = None) -> list[str]:
    dossier = dossier or Dossier.of_revision(revision)
    remarks = remarks_on(dossier)
    if not (dossier.pending or dossier.failed):
        Screening.objects.update_or_create(revision=revision, defaults={"remarks": remarks})
    return remarks


def screen(progress: Progress, revision: int) -> None:
    _screen(Revision.objects.get(pk=revision))


def screen_waiting() -> None:
    """Those that were still being calculated when they came in, or whose circumstances have changed since."""
    for revision in _waiting(Submission.objects.all()).filter(isone_screening=None):
        _screen(revision)


def accept_months(revision_ids: Iterable[int], *, by: User) -> Acceptance:
    """Each is checked afresh. One that is not clean, or not theirs to decide now, holds up none of the others."""
    outcome = Acceptance([], [])
    theirs = reviewed_submissions(by).filter(programme=PROGRAMME, kind_key=MONTHLY)
    for revision in Revision.objects.filter(pk__in=revision_ids, submission__in=theirs.values("pk")):
        if reason := _accept(revision, by):
            outcome.left.append((revision, reason))
        else:
            outcome.accepted.append(revision)
    return outcome


@transaction.atomic
def _accept(revision: Revision, reviewer: User) -> str | None:
    """The reason why it was left, if it was."""
    submission = locked(revision.submission)
    if remarks := _screen(revision):
        return remarks[0]
    if revision.marks.filter(verdict=Mark.Verdict.INADEQUATE).exists():
        return "A reviewer has marked a part as not adequate."
    try:
        decide(submission, Verdict(State.APPROVED, revision.number), by=reviewer)
    except Refusal as refusal:
        return str(refusal)
    return None
