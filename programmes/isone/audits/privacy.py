"""What the log of downloads and a purge need to know of this program's audits."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet

from programmes.isone.access import UNANNOUNCED
from programmes.isone.models import Audit
from reviews.privacy import hooks
from submissions.models import Resource, Submission


def _resource_of(audit: int) -> Resource:
    return Audit.objects.get(pk=audit).resource


def _unannounced(provider: int) -> Iterator[hooks.Unannounced]:
    for audit in Audit.objects.filter(UNANNOUNCED, resource__organisation=provider):
        yield hooks.Unannounced(audit.chain, audit.resource_id, None, audit.state in Audit.OPEN)


def _calculations(submissions: QuerySet[Submission]) -> Iterable[int]:
    evaluated = Audit.objects.filter(report__submission__in=submissions, calculations__isnull=False)
    return evaluated.values_list("calculations", flat=True)


def _in_use(submissions: QuerySet[Submission]) -> Iterator[int]:
    for audit in Audit.objects.filter(state__in=Audit.OPEN):
        yield from submissions.filter(month=audit.month.first, claims__resource=audit.resource_id).values_list(
            "pk", flat=True
        )


HOOKS = [
    hooks.ROUTES.call(hooks.Route("audit", _resource_of, ("isone:", "api:download_isone_"))),
    hooks.UNANNOUNCED.call(_unannounced),
    hooks.CALCULATIONS.call(_calculations),
    hooks.IN_USE.call(_in_use),
]
