"""Who sees what in this program. Pages and the API find their objects here, so that anything else answers 404."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from mvportal.accounts.models import User
from programmes.coned_nws.programme import PROGRAMME
from submissions import access
from submissions.models import Resource, Revision


def own_projects(user: User) -> QuerySet[Resource]:
    return access.own_resources(user).filter(programme=PROGRAMME)


def reviewed_projects(user: User) -> QuerySet[Resource]:
    """All that were submitted, for the utility; for an independent firm, those that are assigned to it."""
    revisions = Revision.objects.filter(submission__in=access.reviewed_submissions(user).values("pk"))
    return Resource.objects.filter(programme=PROGRAMME, pk__in=revisions.values("resources"))


def is_utility(user: User) -> bool:
    return PROGRAMME in user.operated_programmes()


def require_utility(user: User) -> User:
    if not is_utility(user):
        raise PermissionDenied
    return user


def seen_projects(user: User) -> QuerySet[Resource]:
    own, reviewed = own_projects(user).values("pk"), reviewed_projects(user).values("pk")
    return Resource.objects.filter(Q(pk__in=own) | Q(pk__in=reviewed))


def project_for_season(user: User, project: int, year: int) -> Resource:
    if not 2000 <= year <= 2199:
        raise Http404
    return get_object_or_404(own_projects(user), pk=project)
