"""What the log of downloads and a purge need to know of audits."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet

from mvportal.history.models import Event
from reviews.audits.models import Audit
from reviews.privacy.hooks import Unannounced
from submissions.models import Submission


def submission_of(audit: int) -> Submission:
    return Audit.objects.get(pk=audit).submission


def unannounced(provider: int) -> Iterator[Unannounced]:
    for audit in Audit.objects.filter(submission__organisation=provider, announced=False):
        yield Unannounced(audit.chain, audit.resource_id, audit.firm_id, audit.is_open)


def calculations_about(submissions: QuerySet[Submission]) -> Iterator[int]:
    """An audit keeps its latest sample and findings, and its history names the earlier ones."""
    for audit in Audit.objects.filter(submission__in=submissions):
        details = (event.entry.detail for event in Event.objects.filter(chain=audit.chain))
        yield from (each["calculation"] for each in details if "calculation" in each)


def being_audited(submissions: QuerySet[Submission]) -> Iterable[int]:
    return Audit.objects.filter(submission__in=submissions, state=Audit.State.OPEN).values_list("submission", flat=True)
