"""The scheduler's watch on the reviewers' clock. An overdue review is escalated, and never approved by default."""

from collections import defaultdict
from datetime import date, timedelta

from django.db import transaction
from django.urls import reverse

from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.accounts.selectors import staff_of
from mvportal.history.models import Event
from mvportal.history.services import record
from mvportal.notices.models import Notice
from mvportal.notices.services import notify
from submissions.models import Revision, Submission
from submissions.states import IN_REVIEW
from submissions.workflow.hand_offs import reviewers_of, workbench_path
from submissions.workflow.transitions import locked

REMINDER_DAYS = (3, 1, 0)


def watch_reviews() -> None:
    today = clock.today()
    near = Submission.objects.filter(
        state__in=IN_REVIEW, revision__decision_due__lte=today + timedelta(days=max(REMINDER_DAYS))
    )
    listed = near.select_related("revision", "organisation", "assignee").defer("revision__content_json")
    watched = {_key(each.revision, today): each for each in listed if each.revision}
    told = defaultdict(set)
    for key, user in Notice.objects.filter(key__in=watched).values_list("key", "user"):
        told[key].add(user)
    for key, submission in watched.items():
        if (revision := submission.revision) and (due := revision.decision_due):
            if due < today and not told[key]:
                _escalate(submission, revision, due, key)
            elif due >= today and (not told[key] or submission.assignee_id not in {None, *told[key]}):
                _remind(submission, revision, due, key)


def _key(revision: Revision, today: date) -> str:
    """Of the notice that is due by now."""
    left = ((revision.decision_due or today) - today).days
    if left < 0:
        return f"review-overdue:{revision.pk}"
    return f"review-due:{revision.pk}:{min(days for days in REMINDER_DAYS if left <= days)}"


def _remind(submission: Submission, revision: Revision, due: date, key: str) -> None:
    notify(
        reviewers_of(submission),
        key=key,
        subject=f"{submission}: decide by {long_date(due)}",
        body=f"“{revision.title}”, from {submission.organisation}, is due for decision by the end of {long_date(due)}.",
        path=workbench_path(submission),
    )


def _escalate(submission: Submission, revision: Revision, due: date, key: str) -> None:
    summary = f"The review of revision {revision.number} is overdue, and was escalated"
    done = Event.objects.filter(chain=submission.chain, action="escalate", summary=summary)
    with transaction.atomic():
        if not locked(submission).is_in_review or done.exists():
            return
        record(submission.chain, "escalate", summary, by=None, due=due)
        holder = f"It is assigned to {submission.assignee}." if submission.assignee else "It is assigned to nobody."
        notice = {
            "key": key,
            "subject": f"Overdue: {submission} was due for decision on {long_date(due)}",
            "body": f"{submission} is still undecided. {holder} It is not approved by default.",
        }
        notify(reviewers_of(submission, everyone=True), path=workbench_path(submission), **notice)
        notify(staff_of(submission.programme, Role.ADMINISTRATOR), path=reverse("notices:list"), **notice)
