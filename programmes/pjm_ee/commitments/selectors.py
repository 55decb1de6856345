from decimal import Decimal
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from calculations.calendars.eastern import eastern_date
from mvportal.market.models import Auction
from programmes.pjm_ee.approvals import Approval
from programmes.pjm_ee.compliance.factors import factor_for
from programmes.pjm_ee.compliance.standings import Ledger, Standing
from programmes.pjm_ee.models import Commitment, Relief
from programmes.pjm_ee.programme import FRR_PLAN, MW


def binding_commitments() -> QuerySet[Commitment]:
    """All but those that a seller was relieved of. Schedule 6 §L.9 relieves only of RPM commitments."""
    relieved = Relief.objects.filter(resource=OuterRef("resource"), year=OuterRef("auction__year"))
    return Commitment.objects.filter(Q(auction__kind=FRR_PLAN) | ~Exists(relieved))


class Offer(NamedTuple):
    """A resource in one auction."""

    standing: Standing
    plan: Approval | None
    offerable_mw: Decimal | None
    """The approved UCAP, less what earlier auctions committed. None while the year has no UCAP factor."""
    commitments: list[Commitment]

    @property
    def cleared_mw(self) -> Decimal:
        return sum((each.ucap_mw for each in self.commitments), Decimal(0))


def offer_of(standing: Standing, auction: Auction) -> Offer:
    plan = next((each for each in standing.plans if each.submission.auction_id == auction.pk), None)
    return offer_under(plan, standing, auction)


def offer_under(plan: Approval | None, standing: Standing, auction: Auction) -> Offer:
    """Schedule 6 §L.9: a resource has nothing to offer in an RPM auction that opens after its election of relief."""
    relieved = standing.relief and auction.kind != FRR_PLAN and eastern_date(standing.relief.elected_at) < auction.opens
    factor = factor_for(standing.rules, frr=auction.kind == FRR_PLAN)
    earlier = [
        each for each in standing.commitments if (each.auction.opens, each.auction_id) < (auction.opens, auction.pk)
    ]
    offerable = None
    if factor is not None:
        approved = MW.rounded_down(float(plan.capacity.nominated_mw) * factor if plan and not relieved else 0)
        offerable = max(Decimal(0), approved - sum(each.ucap_mw for each in earlier))
    return Offer(standing, plan, offerable, [each for each in standing.commitments if each.auction_id == auction.pk])


def offers_in(auction: Auction, ledger: Ledger) -> list[Offer]:
    """Each resource that has an approved plan or a commitment in it."""
    offers = (offer_of(standing, auction) for standing in ledger if standing.year == auction.year)
    return [offer for offer in offers if offer.plan or offer.commitments]
