"""Commitments against what was approved."""

from collections.abc import Iterator, Mapping

from calculations.findings import Finding, error, warning
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.selectors import offer_of
from programmes.pjm_ee.compliance.factors import factor_for, no_factor
from programmes.pjm_ee.compliance.standings import Ledger, Standing
from programmes.pjm_ee.models import Commitment
from programmes.pjm_ee.programme import FRR_PLAN, MW
from programmes.pjm_ee.restrictions.selectors import denials
from submissions.models import Resource


def against_approvals(auction: Auction, places: Mapping[Resource, str]) -> Iterator[Finding]:
    """For resources whose commitments in the auction have just been saved, each with its place in a file."""
    ledger = Ledger(year=auction.year)
    denied = {each.resource: each for each in denials([resource.pk for resource in places], auction.year)}
    for resource, place in places.items():
        standing = ledger.of(resource, auction.year)
        if not offer_of(standing, auction).plan:
            message = f"No plan is approved for it in the {auction}, so it could not be offered."
            yield error("not_approved", message, rule="Manual 18B §5.1.2", where=place)
        elif resource in denied:
            message = f"Its distribution company has denied it under {denied[resource].restriction}."
            yield error("restricted", message, rule="RAA Schedule 6 §L.8(d)", where=place)
        elif standing.relief and auction.kind != FRR_PLAN:
            message = f"Its seller has elected relief from its commitments for {auction.year}."
            yield error("relieved", message, rule="RAA Schedule 6 §L.9", where=place)
        else:
            # Entering an earlier auction's results can overfill a later one's plan.
            held = list(dict.fromkeys(each.auction for each in standing.commitments))
            for at in range(held.index(auction), len(held)):
                yield from _above_plan(standing, held[: at + 1], place)


def _above_plan(standing: Standing, auctions: list[Auction], place: str) -> Iterator[Finding]:
    """Manual 18B §1.1, §1.4: a plan approves a resource's whole value, so it bounds all that has cleared up to then.

    The manual makes the Nominated EE Value a maximum, and the Capacity Performance value only guidance.
    """
    auction = auctions[-1]
    factor, plan = factor_for(standing.rules, frr=auction.kind == FRR_PLAN), offer_of(standing, auction).plan
    if factor is None:
        raise Refusal(no_factor(auction.year), code="parameter_missing")
    if plan is None:
        return
    held = [each for each in standing.commitments if each.auction in auctions]
    annual = [each for each in held if each.product == Commitment.Product.ANNUAL]
    for finding, name, icap, counting in (
        (error, "Nominated EE Value", plan.capacity.nominated_mw, held),
        (warning, "Capacity Performance value", plan.capacity.capacity_performance_mw, annual),
    ):
        committed, most = sum(each.ucap_mw for each in counting), MW.rounded(float(icap) * factor)
        if committed > most:
            message = (
                f"Up to the {auction} it has committed {MW.show(committed)} of UCAP, but its approved {name} of "
                f"{MW.show(icap)} gives {MW.show(most)}."
            )
            yield finding("above_approved", message, rule="Manual 18B §1.1", where=place)
            return
