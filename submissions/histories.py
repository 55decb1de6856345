from django.db.models import QuerySet

from mvportal.accounts.models import User
from mvportal.history.models import Event
from submissions.models import Revision, Submission
from submissions.workflow import permissions

DRAFTING = ("upload", "request_certification", "return_to_draft")


def history_for(submission: Submission, user: User) -> QuerySet[Event]:
    """Newest first. Only the provider is shown the work on its drafts."""
    events = Event.objects.filter(chain=submission.chain).order_by("-sequence")
    return events if permissions.provider(submission, user) else events.exclude(action__in=DRAFTING)


def head_of(revision: Revision) -> Event | None:
    """The entry that recorded the revision. Its hash is on the receipt, which reads the same whenever it is printed."""
    submitted = Event.objects.filter(chain=revision.submission.chain, action="submit")
    return next((event for event in submitted if event.entry.detail["revision"] == revision.number), None)
