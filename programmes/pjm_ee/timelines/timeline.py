"""A resource's four years: each auction, its final values, and what is due next."""

from typing import Any, NamedTuple

from calculations.calendars.deadlines import Deadline
from calculations.methods.pjm.eligibility import eligible_auctions
from mvportal import clock
from mvportal.history.models import Event
from mvportal.market.models import Auction
from programmes.pjm_ee.commitments.selectors import Offer, offer_of
from programmes.pjm_ee.compliance.standings import Ledger, Standing
from programmes.pjm_ee.programme import FRR_PLAN
from programmes.pjm_ee.restrictions.relief import Elections
from programmes.pjm_ee.timelines.agenda import Agenda
from submissions.models import Resource
from submissions.occasions import Occasion
from submissions.portfolios import Portfolio


class Stop(NamedTuple):
    """An auction that the resource is eligible for. Without `offer`, the operator has not set it up."""

    name: str
    auction: Auction | None = None
    offer: Offer | None = None
    plan_due: Deadline | None = None

    @property
    def is_closed(self) -> bool:
        return bool(self.plan_due and self.plan_due.passed(clock.now()))


def _stops(agenda: Agenda, standing: Standing, kinds: list[str]) -> list[Stop]:
    held = {auction.kind: auction for auction in agenda.auctions if auction.year == standing.year}
    stops = []
    for at, kind in enumerate(kinds):
        name = standing.resource.book.auction_kinds[kind]
        if auction := held.get(kind):
            due = agenda.deadlines.named("plan_due", Occasion.of_auction(auction), agenda.organisation.pk)
            stops.append(Stop(name, auction, offer_of(standing, auction), due))
        elif kind != FRR_PLAN and clock.today() < standing.year.start and not _overtaken(kinds[at:], held):
            stops.append(Stop(name))
    return stops


def _overtaken(from_it_on: list[str], held: dict[str, Auction]) -> bool:
    """An auction without a date is not still to come once a later one of its year has been set up."""
    return any(kind in held for kind in from_it_on if kind != FRR_PLAN)


def timeline_of(resource: Resource) -> dict[str, Any]:
    agenda, elections = Agenda(Portfolio(resource.organisation)), Elections()
    ledger = Ledger(organisation=resource.organisation_id)
    years = [
        {"standing": standing, "stops": _stops(agenda, standing, kinds), "elections": elections.open_to(standing)}
        for year, kinds in sorted(eligible_auctions(resource.installation_period).items())
        for standing in [ledger.of(resource, year)]
    ]
    filings = [
        {
            "filing": each,
            "kind": resource.book.kinds[each.kind],
            "claim": agenda.begun(each),
            "start": agenda.start(each),
        }
        for each in agenda.filings()
        if each.resource == resource
    ]
    history = Event.objects.filter(chain=resource.chain).order_by("-sequence")
    return {"resource": resource, "delivery_years": years, "filings": filings, "history": history}
