"""A provider's threshold in each zone that needs site detail (Schedule 6 §A-1(1)(c)(iv))."""

from calculations.engine import calculate
from calculations.results import Result, Values
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.market.models import Auction
from mvportal.market.selectors import rules_for
from programmes.pjm_dr.plans.track_records import current_year, history_of
from programmes.pjm_dr.plans.zone_lists import listed_zones, posted_list
from programmes.pjm_dr.programme import BOOK, PROGRAMME
from submissions.calculating.inputs import InputContext
from submissions.calculating.requests import parameters_of


def latest_auction_year(auction: Auction) -> DeliveryYear:
    """Of the most recent Base Residual Auction: the last one held here, or the last that must have come before."""
    held = Auction.objects.filter(programme=PROGRAMME, kind="BRA", opens__lte=clock.today()).exclude(pk=auction.pk)
    implied = auction.year - 1 if auction.kind in ("BRA", "FRR") else auction.year
    return max([implied, *held.values_list("year", flat=True)])


def thresholds_of(provider: Organisation, auction: Auction) -> Result | None:
    """In each listed zone. None where no zone is listed."""
    if not (zones := listed_zones(auction.year)):
        return None
    request = {
        "method": "pjm.dr.threshold",
        "zones": zones,
        "history": [row for row in history_of(provider) if row["zone"] in map(BOOK.zone_named, zones)],
        "current_year": str(current_year()),
        "latest_auction_year": str(latest_auction_year(auction)),
    }
    return calculate(request | {"rule_parameters": parameters_of(rules_for(PROGRAMME, auction.year))})


def posted_zones(given: InputContext) -> list[str] | None:
    """Until a list is posted, the calculation reads the parameter."""
    posted = posted_list(given.submission.year)
    return posted.zones if posted else None


def latest_year_for(given: InputContext) -> str | None:
    return str(latest_auction_year(given.submission.auction)) if given.submission.auction else None


def own_history(given: InputContext) -> list[Values]:
    return history_of(given.submission.organisation)


def running_year(given: InputContext) -> str:
    return str(current_year())
