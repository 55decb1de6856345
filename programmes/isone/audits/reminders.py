"""The watch on the 20 business days."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import QuerySet

from calculations.calendars.deadlines import Deadline
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.notices.services import notify
from programmes.isone.access import is_iso, iso_reviewers
from programmes.isone.audits.services import RULE
from programmes.isone.models import Audit
from submissions.access import own_resources
from submissions.deadlines import Deadlines
from submissions.due import Due

_NOTICE = timedelta(days=5)


def unheld(audits: QuerySet[Audit]) -> QuerySet[Audit]:
    return audits.filter(state__in=[Audit.State.REQUESTED, Audit.State.APPROVED])


def watch_audits() -> None:
    today = clock.today()
    for audit in unheld(Audit.objects.filter(due__lte=today + _NOTICE)).select_related("resource"):
        urgency = "Overdue" if audit.due < today else "Due soon"
        notify(
            iso_reviewers(audit.resource),
            key=f"{audit.chain}:{urgency}",
            subject=f"{urgency}: {audit}",
            body=f"The last day for holding it is {long_date(audit.due)} ({RULE}).",
            path=audit.get_absolute_url(),
        )


def audits_to_hold(user: User, deadlines: Deadlines) -> Iterator[Due]:
    if not is_iso(user):
        return
    for audit in unheld(Audit.objects.exclude(resource__in=own_resources(user))).select_related(
        "resource__organisation"
    ):
        yield Due(
            key=audit.chain,
            title=str(audit),
            about=str(audit.resource.organisation),
            action="Hold it" if audit.state == Audit.State.APPROVED else "Approve and hold it, or deny it",
            deadline=Deadline("Audit due", audit.due, "set when the audit was opened", RULE),
            path=audit.get_absolute_url(),
        )
