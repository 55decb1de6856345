"""Who sees what in this program. Pages and the API find their objects here, so that anything else answers 404."""

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, User
from programmes.pjm_dr.commitments.standings import Standing, standings
from programmes.pjm_dr.events.reach import visible_dispatches
from programmes.pjm_dr.models import Dispatch, Letter, NoticeRequest, Registration
from programmes.pjm_dr.programme import PLAN, PROGRAMME, ROLES
from programmes.pjm_dr.registrations.entering import approved_registrations
from submissions import access
from submissions.models import Submission


def as_plan(submission: Submission) -> Submission:
    if (submission.programme, submission.kind_key) != (PROGRAMME, PLAN.key):
        raise Http404
    return submission


def tracked_provider(user: User, pk: int) -> Organisation:
    ROLES.as_operator(user)
    return get_object_or_404(Organisation, pk=pk, kind=Organisation.Kind.PROVIDER)


def letters_for(user: User) -> QuerySet[Letter]:
    return Letter.objects.filter(site__revision__in=access.readable_revisions(user).values("pk"))


def letter_to_assess(user: User, letter: int) -> Letter:
    ROLES.as_operator(user)
    return get_object_or_404(Letter, pk=letter)


def registrations_for(user: User) -> QuerySet[Registration]:
    """Those that are approved."""
    found = approved_registrations().filter(resource__organisation__in=ROLES.in_view(user))
    return found.select_related("resource__organisation", "revision__submission").defer("revision__content_json")


def notice_requests(user: User, among: QuerySet[NoticeRequest]) -> QuerySet[NoticeRequest]:
    own, reviewed = access.own_submissions(user).values("pk"), access.reviewed_submissions(user).values("pk")
    return among.filter(Q(submission__in=own) | Q(submission__in=reviewed))


def dispatches(user: User) -> QuerySet[Dispatch]:
    if ROLES.is_operator(user):
        return Dispatch.objects.select_related("provider")
    providers = ROLES.providers_of(user)
    return visible_dispatches(*providers).select_related("provider") if providers else Dispatch.objects.none()


def standing_of(user: User, resource: int, year: DeliveryYear) -> Standing:
    seen = ROLES.in_view(user) if ROLES.is_operator(user) or ROLES.providers_of(user) else Organisation.objects.none()
    for standing in standings(year, seen.filter(resources=resource)):
        if standing.resource.pk == resource:
            return standing
    raise Http404
