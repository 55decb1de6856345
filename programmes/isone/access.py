"""Who sees what in this programme. A view finds its object through one of these, so that anything else answers 404."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import staff_of
from programmes.isone.models import Audit, MeterNotice, SystemLoad
from programmes.isone.programme import PROGRAMME, ROLES
from submissions.access import own_resources
from submissions.models import Resource, Revision


def is_provider(user: User, resource: Resource) -> bool:
    return user.is_a(*FILING_ROLES, at=resource.organisation_id)


def is_iso(user: User, resource: Resource | None = None) -> bool:
    """A reviewer on the operator's own staff, though never for their own organisation's resource."""
    return PROGRAMME in user.operated_programmes() and not (resource and is_provider(user, resource))


def require(allowed: bool) -> None:
    if not allowed:
        raise PermissionDenied


def iso_reviewers(resource: Resource) -> Iterable[User]:
    return staff_of(PROGRAMME, Role.REVIEWER).exclude(memberships__organisation=resource.organisation_id)


def resources(user: User) -> QuerySet[Resource]:
    """The ISO learns of a resource when it is first submitted."""
    seen = Q(pk__in=own_resources(user).values("pk"))
    if is_iso(user):
        seen |= Q(pk__in=Revision.objects.values("resources"))
    return Resource.objects.filter(seen, programme=PROGRAMME).select_related("organisation")


def audits(user: User) -> QuerySet[Audit]:
    unannounced = Q(resource__in=own_resources(user), by_iso=True) & ~Q(state=Audit.State.COMPLETED)
    return (
        Audit.objects.filter(resource__in=resources(user)).exclude(unannounced).select_related("resource__organisation")
    )


def meter_notices(user: User) -> QuerySet[MeterNotice]:
    return MeterNotice.objects.filter(asset__resource__in=resources(user)).select_related(
        "asset__resource__organisation"
    )


def system_loads(user: User) -> QuerySet[SystemLoad]:
    if is_iso(user):
        return SystemLoad.objects.all()
    published = SystemLoad.objects.filter(published_at__isnull=False)
    return published if ROLES.takes_part(user, *FILING_ROLES, Role.REVIEWER) else published.none()
