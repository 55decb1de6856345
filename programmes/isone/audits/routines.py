"""The watch on the 20 business days."""

from datetime import timedelta

from django.db.models import QuerySet

from calculations.wording import long_date
from mvportal import clock
from mvportal.jobs.definitions import routines
from mvportal.notices.services import notify
from programmes.isone.access import iso_reviewers
from programmes.isone.audits.services import RULE
from programmes.isone.models import Audit

_NOTICE = timedelta(days=5)


def unheld(audits: QuerySet[Audit]) -> QuerySet[Audit]:
    return audits.filter(state__in=[Audit.State.REQUESTED, Audit.State.APPROVED])


@routines.register("watch ISO New England's audits")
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
