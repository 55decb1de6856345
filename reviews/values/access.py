"""Who sees a resource's values: its provider, and the operator's own reviewers once it is known to them."""

from django.db.models import Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, User
from submissions.models import Resource
from submissions.selectors import is_known


def resources_for(user: User) -> QuerySet[Resource]:
    seen = Q(organisation__in=user.organisations_as(*FILING_ROLES))
    if programmes := user.operated_programmes():
        seen |= Q(programme__in=programmes) & is_known()
    return Resource.objects.filter(seen).select_related("organisation")


def operates(user: User, resource: Resource) -> bool:
    own = user.is_a(*FILING_ROLES, at=resource.organisation_id)
    return resource.programme in user.operated_programmes() and not own


def sees_money(user: User, programme: str, organisation: int) -> bool:
    """Obligations and prices are no business of outside reviewers and auditors, or of anybody who competes."""
    filing = user.organisations_as(*FILING_ROLES)
    competes = any(programme in each.programmes for each in filing)
    return any(each.pk == organisation for each in filing) or (programme in user.operated_programmes() and not competes)
