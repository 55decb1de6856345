from django.db.models import QuerySet

from mvportal.accounts.models import User
from mvportal.history.models import Event
from submissions.models import Submission
from submissions.workflow import permissions

DRAFTING = ("upload", "request_certification", "return_to_draft")


def history_for(submission: Submission, user: User) -> QuerySet[Event]:
    """Newest first. Only the provider is shown the work on its drafts."""
    events = Event.objects.filter(chain=submission.chain).order_by("-sequence")
    return events if permissions.provider(submission, user) else events.exclude(action__in=DRAFTING)
