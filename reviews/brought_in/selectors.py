from django.db.models import Exists, OuterRef, Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from reviews.brought_in.models import OutsideApproval, OutsideDocument
from submissions import access


def operators_of(user: User, programme: str | None = None) -> list[Organisation]:
    """Those for which the user may bring resources in. Nobody who also files may."""
    if user.is_a(*FILING_ROLES):
        return []
    operators = (each for each in user.organisations_as(Role.REVIEWER) if each.kind == Organisation.Kind.OPERATOR)
    return [each for each in operators if programme is None or programme in each.programmes]


def is_latest() -> Q:
    later = OutsideApproval.objects.filter(
        resource=OuterRef("resource"), auction=OuterRef("auction"), pk__gt=OuterRef("pk")
    )
    return Q(~Exists(later))


def latest_approvals() -> QuerySet[OutsideApproval]:
    return OutsideApproval.objects.filter(is_latest()).select_related("auction", "document", "resource__organisation")


def readable_approvals(user: User) -> QuerySet[OutsideApproval]:
    """The provider's, the operator's, and for whoever may read a revision that rests on one."""
    seen = (
        Q(resource__in=access.own_resources(user).values("pk"))
        | Q(programme__in=user.operated_programmes())
        | Q(resource__in=access.readable_revisions(user).values("resources"))
    )
    related = ("auction", "document__file", "resource__organisation", "brought_by")
    return OutsideApproval.objects.filter(seen).select_related(*related)


def own_documents(user: User) -> QuerySet[OutsideDocument]:
    return OutsideDocument.objects.filter(operator__in=operators_of(user)).select_related("file")
