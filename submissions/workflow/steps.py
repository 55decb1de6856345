"""The transitions that a provider makes."""

from datetime import datetime

from django.core.exceptions import PermissionDenied

from calculations.findings import errors_among
from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.accounts.passwords import confirm_password
from mvportal.locks import hold
from mvportal.refusals import Refusal, Stale
from submissions.calculating.services import refresh_calculations
from submissions.checks import findings_for
from submissions.deadlines import Deadlines
from submissions.documents.services import order_documents
from submissions.dossiers import Dossier
from submissions.freezing import freeze
from submissions.models import Resource, Revision, Submission
from submissions.workflow import permissions
from submissions.workflow.transitions import advance


def request_certification(submission: Submission, *, by: User, at: datetime | None = None) -> Submission:
    """Lock the draft for the officer. What it lacks shows now, while there is time to fix it."""
    if not permissions.provider(submission, by):
        raise PermissionDenied
    refresh_calculations(submission)
    with advance(submission, "request_certification", by=by, at=at) as change:
        _require_no_errors(Dossier.of_draft(change.submission))
    return change.submission


def return_to_draft(submission: Submission, *, by: User, reason: str = "") -> Submission:
    with advance(submission, "return_to_draft", by=by) as change:
        change.detail["reason"] = reason
        refresh_calculations(change.submission)
    return change.submission


def certify_and_submit(
    submission: Submission, *, by: User, password: str, title: str, sha256: str, at: datetime | None = None
) -> Revision:
    """`sha256` is the hash of what the officer read. If the submission says anything else by now, nothing is signed."""
    received_at = at or clock.now()
    if not permissions.officer(submission, by):
        raise PermissionDenied
    confirm_password(by, password)
    return sign(submission, by=by, title=title, sha256=sha256, at=received_at)


def sign(submission: Submission, *, by: User, title: str, sha256: str, at: datetime) -> Revision:
    """Freeze and submit, for an officer who has just proved who they are."""
    if not title.strip():
        raise Refusal("Enter your job title.", code="title_missing", field="title")
    with advance(submission, "submit", by=by, at=at) as change:
        current = change.submission
        # Two submissions that claim one resource must not both pass the check that it is claimed once.
        hold(Resource.objects.filter(claims__submission=current))
        dossier = Dossier.of_draft(current)
        if dossier.sha256 != sha256:
            raise Stale("The submission, or a parameter that it rests on, has changed. Read it again before you sign.")
        if any(each.calculation and each.calculation.from_earlier_engine for each in dossier.workings):
            raise Stale("The portal has been upgraded, and must calculate this again. Read it again before you sign.")
        _require_no_errors(dossier)
        if current.rehearsal and not dossier.calculated:
            raise Refusal("A calculation has no result yet. Certify once it has one.", code="calculating")
        revision = _freeze(dossier, officer=by, title=title.strip(), received_at=at)
        if current.rehearsal:
            change.summary = "Certified as a rehearsal, and not filed"
        else:
            current.revision = revision
            revision.resources.set([resource.id for resource in dossier.content.resources])
        freeze(revision)
        change.detail |= {"revision": revision.number, "sha256": sha256, "received_at": at}
        change.detail |= {
            "officer": by.name,
            "officer_title": revision.officer_title,
            "statements": revision.statements,
        }
        order_documents(revision)
    return revision


def _freeze(dossier: Dossier, *, officer: User, title: str, received_at: datetime) -> Revision:
    submission = dossier.submission
    due = None if submission.rehearsal else Deadlines().to_decide(submission, received_at)
    return Revision.objects.create(
        submission=submission,
        number=submission.revisions.count() + 1,
        content_json=dossier.content.as_text(),
        sha256=dossier.sha256,
        title=submission.title,
        headline=dossier.headline,
        received_at=received_at,
        decision_due=due.day if due else None,
        officer=officer,
        officer_name=officer.name,
        officer_title=title,
        statements=dossier.statements,
    )


def _require_no_errors(dossier: Dossier) -> None:
    if errors := errors_among(findings_for(dossier)):
        raise Refusal(f"Fix {counted(len(errors), 'error')} first.", code="incomplete", findings=errors)


def withdraw(submission: Submission, *, by: User, reason: str) -> Submission:
    with advance(submission, "withdraw", by=by) as change:
        change.detail["reason"] = reason
    return change.submission


REOPENINGS = ("correct", "revise", "reopen")
"""The ways back to a draft: after a denial, after an approval, and after a lapse."""


def reopen(submission: Submission, name: str, *, by: User, at: datetime | None = None) -> Submission:
    if name not in REOPENINGS:
        raise ValueError(f"{name} does not lead back to a draft")
    with advance(submission, name, by=by, at=at) as change:
        change.summary = "Reopened, to be changed and certified again" if submission.rehearsal else ""
        refresh_calculations(change.submission)
    return change.submission


def restore(submission: Submission) -> Submission:
    """Undo a lapse, once its deadline has been put right."""
    with advance(submission, "restore", by=None) as change:
        refresh_calculations(change.submission)
    return change.submission
