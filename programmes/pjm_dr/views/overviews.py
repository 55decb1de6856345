"""Where providers and the operator start."""

from django.db.models import Count, Q, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.accounts.selectors import organisations_in
from mvportal.market.models import Auction
from mvportal.web.requests import page_of, signed_in
from programmes.pjm_dr.access import registrations_for
from programmes.pjm_dr.events.reach import visible_dispatches
from programmes.pjm_dr.models import Dispatch, Site, ZoneList
from programmes.pjm_dr.plans.comparing import clock_of, contested, is_live
from programmes.pjm_dr.plans.thresholds import thresholds_of
from programmes.pjm_dr.programme import PROGRAMME, ROLES
from programmes.pjm_dr.registrations.entering import approved_registrations
from programmes.pjm_dr.registrations.notice import standing_requests
from submissions import access
from submissions.deadlines import Deadlines
from submissions.occasions import Occasion

_LATEST = 5


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    return _for_provider(request) if ROLES.providers_of(signed_in(request)) else _desk(request)


def _for_provider(request: HttpRequest) -> HttpResponse:
    providers, deadlines = ROLES.own_providers(request), Deadlines()
    coming = Auction.objects.filter(programme=PROGRAMME, opens__gte=clock.today())
    auctions = [
        {
            "auction": auction,
            "provider": provider,
            "clock": clock_of(Occasion.of_auction(auction), provider.pk, deadlines),
            "thresholds": thresholds_of(provider, auction),
        }
        for auction in coming
        for provider in providers
    ]
    own = access.own_submissions(signed_in(request)).filter(programme=PROGRAMME)
    with_contests = own.filter(revision__in=contested(Site.objects.all()).values("revision"))
    registered = approved_registrations().filter(resource__organisation__in=providers)
    context = {
        "providers": providers,
        "auctions": auctions,
        "contested": [plan for plan in with_contests.select_related("auction") if is_live(plan)],
        "registered": registered.values("revision__submission__year")
        .annotate(count=Count("pk"), summer_kw=Sum("summer_kw"), winter_kw=Sum("winter_kw"))
        .order_by("-revision__submission__year"),
        "requests": standing_requests().filter(submission__organisation__in=providers),
        "events": visible_dispatches(*providers).select_related("provider").reverse()[:_LATEST],
    }
    return render(request, "pjm_dr/overview.html", context)


@require_safe
def registrations(request: HttpRequest) -> HttpResponse:
    """Those that are approved: a provider's own or, for the operator, everybody's."""
    found, operator = registrations_for(signed_in(request)), ROLES.is_operator(signed_in(request))
    if words := request.GET.get("q", "").replace("\0", "").strip():
        fields = ("identifier", "resource__name", "terms__customer", "terms__account", "zone")
        found = found.filter(Q(*((f"{field}__icontains", words) for field in fields), _connector=Q.OR))
    rows = (
        found.select_related("notice_request__submission")
        .prefetch_related("notice_request__steps")
        .order_by("-revision__submission__year", "pk")
    )
    context = {"page": page_of(request, rows), "words": words, "operator": operator}
    return render(request, "pjm_dr/registrations.html", context)


def _desk(request: HttpRequest) -> HttpResponse:
    """An independent reviewer finds here only the requests on the forms that are assigned to them."""
    user = ROLES.require_role(signed_in(request), Role.REVIEWER)
    requests = standing_requests().filter(submission__in=access.reviewed_submissions(user).values("pk"))
    ordered = sorted(
        requests, key=lambda each: (not each.awaits_operator, each.decision_due is None, each.decision_due)
    )
    context: dict[str, object] = {"page": page_of(request, ordered), "operator": ROLES.is_operator(user)}
    if context["operator"]:
        auctions = Auction.objects.filter(programme=PROGRAMME).annotate(
            plans=Count("submissions", filter=Q(submissions__revision__isnull=False))
        )
        posted = {each.year: each for each in ZoneList.objects.defer("request")}
        context |= {
            "auctions": [(each, posted.get(each.year)) for each in auctions.order_by("-opens")],
            "providers": organisations_in(PROGRAMME, Organisation.Kind.PROVIDER),
            "events": Dispatch.objects.select_related("provider").reverse()[:_LATEST],
        }
    return render(request, "pjm_dr/desk.html", context)
