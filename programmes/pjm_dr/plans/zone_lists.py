"""Working out and posting the zones that need site detail (Schedule 6 §A-1(1)(c)(iv), §A-1(3))."""

from collections import defaultdict
from datetime import date

from django.db import transaction
from django.urls import reverse

from calculations.engine import calculate
from calculations.findings import error, errors_among
from calculations.records.canonical import canonical, digest
from calculations.results import Result, Values
from calculations.wording import listed
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.pjm_dr.models import ZoneList
from programmes.pjm_dr.plans.track_records import CHAIN, current_year, history_of, market_zones, refresh_plans
from programmes.pjm_dr.programme import BOOK, PROGRAMME, ROLES


def posting_day(auction_opens: date) -> date:
    """§A-1(3): the December 1 before the Base Residual Auction."""
    this_year = date(auction_opens.year, 12, 1)
    return this_year if this_year < auction_opens else this_year.replace(year=this_year.year - 1)


def posted_list(year: DeliveryYear) -> ZoneList | None:
    return ZoneList.objects.filter(year=year).last()


def listed_zones(year: DeliveryYear) -> list[str]:
    posted = posted_list(year)
    return posted.zones if posted else list(rules_for(PROGRAMME, year)["site_detail_zones"])


def list_request(year: DeliveryYear) -> Values:
    """The list is made before the year's Base Residual Auction, and carries on from the last year's."""
    market, groups = market_zones(), defaultdict(list)
    for row in market:
        if row.get("group"):
            groups[row["group"].casefold()].append(row["zone"])
    last = posted_list(year - 1)
    carried = (
        {row["zone"]: row["years_within"] for row in last.values["zones"] if row["listed"]}
        if last
        else dict.fromkeys(listed_zones(year - 1), 0)
    )
    rules = rules_for(PROGRAMME, year)
    return {
        "method": "pjm.dr.site_zones",
        "year": str(year),
        "history": history_of(None),
        "current_year": str(current_year()),
        "latest_auction_year": str(year - 1),
        "potential_mw": {row["zone"]: row["potential_mw"] for row in market if "potential_mw" in row},
        "groups": dict(groups),
        "listed": carried,
        "rule_parameters": {name: rules[name] for name in ("threshold_years", "delisting_years")},
    }


def work_out_list(request: Values) -> Result:
    """Without the last auction's quantities every zone would seem to be within its limit, so that is refused."""
    latest = request["latest_auction_year"]
    if not any(row["year"] == latest and ("cleared_mw" in row or "frr_mw" in row) for row in request["history"]):
        message = f"Enter what the whole market cleared for {latest}. The list rests on it."
        return Result(method=request["method"], findings=[error("missing_input", message)])
    return calculate(request)


def fingerprint(request: Values) -> str:
    return digest(canonical(request))


@transaction.atomic
def post_list(year: DeliveryYear, *, by: User, seen: str) -> ZoneList:
    """`seen` is the fingerprint of the request whose result the reviewer read."""
    ROLES.require_operator(by)
    request = list_request(year)
    if fingerprint(request) != seen:
        raise Stale("The figures have changed since you read the list. Read it again before you post it.")
    result = work_out_list(request)
    if faults := errors_among(result.findings):
        raise Refusal(faults[0].message, code="no_list")
    posted = ZoneList.objects.create(year=year, request=request, values=result.values, posted_by=by)
    zones = listed(posted.zones, most=len(BOOK.zones)) or "no zone"
    record(CHAIN, "post_list", f"Site detail in {year}: {zones}", by=by, request=request)
    for provider in organisations_in(PROGRAMME, Organisation.Kind.PROVIDER):
        notify(
            members(provider, *FILING_ROLES),
            key=f"zone-list:{posted.pk}",
            subject=str(posted),
            body=f"For {year}, a Sell Offer Plan must name the sites above your threshold in {zones}.",
            path=reverse("pjm_dr:overview"),
        )
    refresh_plans(year=year)
    return posted
