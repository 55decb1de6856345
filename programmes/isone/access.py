"""Who sees what in this program. Pages and the API find their objects here, so that anything else answers 404."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.history.models import Event
from programmes.isone.models import Asset, Audit, MeterNotice, SystemLoad
from programmes.isone.programme import PROGRAMME, ROLES
from reviews.audits.access import audits_for
from submissions.access import audited_by_year, own_resources
from submissions.models import Resource, ResultTable
from submissions.selectors import is_known

UNANNOUNCED = Q(by_iso=True) & ~Q(state=Audit.State.COMPLETED) & ~Q(fieldwork__announced=True)
"""An audit that the ISO started, until it is completed or its fieldwork has to involve the participant."""


def is_provider(user: User, resource: Resource) -> bool:
    return user.is_a(*FILING_ROLES, at=resource.organisation_id)


def is_iso(user: User, resource: Resource | None = None) -> bool:
    """A reviewer on the operator's own staff, though never for their own organization's resource."""
    return PROGRAMME in user.operated_programmes() and not (resource and is_provider(user, resource))


def require(allowed: bool) -> None:
    if not allowed:
        raise PermissionDenied


def iso_reviewers(resource: Resource) -> Iterable[User]:
    return staff_of(PROGRAMME, Role.REVIEWER).exclude(memberships__organisation=resource.organisation_id)


def resources(user: User) -> QuerySet[Resource]:
    """The ISO learns of a resource when it is first submitted, or brings it in itself."""
    seen = Q(pk__in=own_resources(user).values("pk"))
    if is_iso(user):
        seen |= is_known()
    return Resource.objects.filter(seen, programme=PROGRAMME).select_related("organisation")


def audits(user: User) -> QuerySet[Audit]:
    """An auditor sees one whose fieldwork they conduct, and a completed one of a year that they were granted."""
    seen = Q(resource__in=resources(user))
    if user.is_a(Role.AUDITOR):
        seen |= Q(fieldwork__in=audits_for(user).filter(firm__in=user.organisations_as(Role.AUDITOR)).values("pk"))
        seen |= Q(report__submission__in=audited_by_year(user).values("pk"), state=Audit.State.COMPLETED)
    hidden = Audit.objects.filter(UNANNOUNCED, resource__in=own_resources(user))
    return Audit.objects.filter(seen).exclude(pk__in=hidden.values("pk")).select_related("resource__organisation")


def meter_notices(user: User) -> QuerySet[MeterNotice]:
    return MeterNotice.objects.filter(asset__resource__in=resources(user)).select_related(
        "asset__resource__organisation"
    )


def system_loads(user: User) -> QuerySet[SystemLoad]:
    if is_iso(user):
        return SystemLoad.objects.all()
    published = SystemLoad.objects.filter(published_at__isnull=False)
    return published if ROLES.takes_part(user, *FILING_ROLES, Role.REVIEWER) else published.none()


def participant(user: User) -> User:
    return ROLES.require_role(user, *FILING_ROLES, Role.REVIEWER)


def assets(user: User) -> QuerySet[Asset]:
    return Asset.objects.filter(resource__in=resources(user))


def history_of(resource: Resource) -> QuerySet[Event]:
    """Without the provider's own edits of the resource, which are no business of the ISO, and without prices."""
    private = Q(action__startswith="resource.") | Q(action__startswith="obligation.")
    return Event.objects.filter(chain=resource.chain).exclude(private).order_by("-sequence")


def conducted_audit(user: User, audit: int) -> Audit:
    found = get_object_or_404(audits(user), pk=audit)
    require(is_iso(user, found.resource))
    return found


def sees_evaluation(user: User, audit: Audit) -> bool:
    """The participant sees it once it is final."""
    return audit.state == Audit.State.COMPLETED or is_iso(user, audit.resource)


def evaluated_audit(user: User, audit: int) -> Audit:
    found = get_object_or_404(audits(user), pk=audit)
    require(sees_evaluation(user, found))
    return found


def audit_table(user: User, audit: int, calculation: int, name: str) -> ResultTable:
    tables = ResultTable.objects.filter(calculation__in=evaluated_audit(user, audit).calculations.all())
    return get_object_or_404(tables, calculation=calculation, name=name)
