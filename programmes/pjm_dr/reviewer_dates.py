"""What this program puts in a reviewer's calendar."""

from collections.abc import Iterator

from django.db.models import Q
from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.methods.demand.notice import NOTICE
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.market.models import Auction
from programmes.pjm_dr.models import Site, ZoneList
from programmes.pjm_dr.plans.comparing import RULE, contested, is_live
from programmes.pjm_dr.plans.settling import Contests
from programmes.pjm_dr.plans.zone_lists import posting_day
from programmes.pjm_dr.programme import BOOK, PROGRAMME, ROLES
from programmes.pjm_dr.registrations.notice import standing_requests
from submissions.access import reviewed_submissions
from submissions.deadlines import Deadlines
from submissions.due import Due
from submissions.occasions import Occasion
from submissions.states import IN_REVIEW


def dates(user: User, deadlines: Deadlines) -> Iterator[Due]:
    yield from _determinations(user)
    if ROLES.is_operator(user):
        yield from _zone_lists()
        yield from _contests(deadlines)


def _determinations(user: User) -> Iterator[Due]:
    for request in standing_requests().filter(submission__in=reviewed_submissions(user).values("pk")):
        if day := request.decision_due:
            label = BOOK.deadlines["exception_decision_due"].label
            yield Due(
                key=f"determine:{request.submission}:{request.number}",
                title=str(request),
                about=f"{request.submission.organisation}, {request.submission}",
                action="Grant or refuse it",
                deadline=Deadline(label, day, "counted from the receipt of the documents", NOTICE),
                path=request.get_absolute_url(),
            )


def _zone_lists() -> Iterator[Due]:
    coming = Auction.objects.filter(programme=PROGRAMME, kind="BRA", opens__gt=clock.today())
    for auction in coming.exclude(year__in=ZoneList.objects.values("year")):
        reckoning = "the December 1 before the Base Residual Auction"
        yield Due(
            key=f"zone-list:{auction.pk}",
            title=f"Zones that need site detail in {auction.year}",
            about=BOOK.name,
            action="Post the list",
            deadline=Deadline("List of zones due", posting_day(auction.opens), reckoning, RULE),
            path=reverse("pjm_dr:zones", args=[auction.year.first]),
        )


def _contests(deadlines: Deadlines) -> Iterator[Due]:
    """They must be settled by the day on which the plans are to be decided."""
    live = Q(revision__submission__state__in=IN_REVIEW) | Q(revision__submission__auction__opens__gt=clock.today())
    auctions = contested(Site.objects.filter(live)).values("revision__submission__auction")
    for auction in Auction.objects.filter(pk__in=auctions):
        contests, due = Contests(auction.year), deadlines.named("decision_due", Occasion.of_auction(auction))
        if due and any(is_live(plan) and not contests.is_settled(plan) for plan in contests.plans_for(auction)):
            yield Due(
                key=f"settle:{auction.pk}",
                title=f"Contested sites: {auction}",
                about=BOOK.name,
                action="Read the letters, and settle the sites",
                deadline=due,
                path=reverse("pjm_dr:auction", args=[auction.pk]),
            )
