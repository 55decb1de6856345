from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.wording import long_date
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal
from reviews.rehearsals.models import Bundle
from submissions.models import Revision, Submission
from submissions.workflow import permissions
from submissions.workflow.transitions import locked

JOB = "rehearsals.bundle"


def _held(submission: Submission, user: User) -> Submission:
    if not permissions.provider(submission, user):
        raise PermissionDenied
    if not submission.rehearsal:
        raise Refusal("This is filed here, under the operator's own dates. It is no rehearsal.", code="not_rehearsal")
    return locked(submission)


@transaction.atomic
def set_own_deadline(submission: Submission, day: date | None, *, by: User) -> Submission:
    """It drives Home, the calendar and the reminders, and stops nothing. With no day, the rulebook's holds again."""
    current = _held(submission, by)
    if current.own_deadline != day:
        current.own_deadline = day
        current.save(update_fields=["own_deadline"])
        summary = f"Own deadline set to {long_date(day)}" if day else "Own deadline removed"
        record(current.chain, "own_deadline", summary, by=by, day=day)
    return current


@transaction.atomic
def order_bundle(revision: Revision, *, by: User) -> Bundle:
    """It is made once. A job that failed is tried again."""
    _held(revision.submission, by)
    bundle, new = Bundle.objects.get_or_create(revision=revision)
    if new:
        bundle.job = enqueue(JOB, revision=revision.pk)
        bundle.save(update_fields=["job"])
    elif bundle.job and bundle.failed:
        retry(bundle.job)
        bundle.job.refresh_from_db()
    return bundle
