"""The zones that need site detail, and each provider's threshold in them (Schedule 6 §A-1(1)(c)(iv), §A-1(3))."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import Sum
from django.urls import reverse

from calculations.engine import calculate
from calculations.findings import error, errors_among
from calculations.records.canonical import canonical, digest
from calculations.results import Result, Values
from calculations.rulebooks.questions import Question, unanswered
from calculations.wording import listed
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.pjm_dr.models import TrackRecord, ZoneList
from programmes.pjm_dr.programme import BOOK, PLAN, PROGRAMME, require_operator
from programmes.pjm_dr.registrations.entering import approved_registrations
from submissions.calculating.requests import parameters_of
from submissions.calculating.services import refresh_calculations
from submissions.calculating.suppliers import Supply, suppliers
from submissions.drafts.editing import answer
from submissions.models import Submission
from submissions.questions.answers import as_input
from submissions.states import UNSENT

CHAIN = "pjm-dr:thresholds"


def _mw(key: str, label: str, *, required: bool = False) -> Question:
    return Question(key=key, type="number", label=f"{label} (MW)", minimum=Decimal(0), required=required)


_ZONE = Question(key="zone", type="choice", label="Zone", choices={key: key for key in BOOK.zones})
_HISTORY = Question(
    key="history",
    type="table",
    label="Quantities by zone and delivery year",
    help="Write years like 2024/25. Where the portal has approved more registrations than are entered, those count.",
    required=False,
    columns=[
        _ZONE,
        Question(key="year", type="text", label="Delivery year"),
        _mw("registered_mw", "Registered"),
        _mw("cleared_mw", "Cleared"),
        _mw("frr_mw", "In FRR plans"),
    ],
)
_MARKET = Question(
    key="zones",
    type="table",
    label="Each zone's potential and LDA group",
    help="From PJM's manuals. Zones whose group has the same name are listed together.",
    required=False,
    columns=[
        _ZONE,
        _mw("potential_mw", "Potential"),
        Question(key="group", type="text", label="LDA group", required=False),
    ],
)


def questions_for(provider: Organisation | None) -> list[Question]:
    return [_HISTORY] if provider else [_HISTORY, _MARKET]


def track_record(provider: Organisation | None) -> TrackRecord:
    """The saved one, or an empty one at version 0. None stands for the whole market."""
    return TrackRecord.objects.filter(organisation=provider).first() or TrackRecord(organisation=provider)


def _rows(saved: TrackRecord, question: Question) -> list[Values]:
    return list(as_input(question, saved.answers.get(question.key) or []))


@transaction.atomic
def save_track_record(provider: Organisation | None, answers: Mapping[str, Any], *, by: User, version: int) -> None:
    require_operator(by)
    saved = TrackRecord.objects.select_for_update().get_or_create(organisation=provider)[0]
    answer(saved, questions_for(provider), answers, by=by, version=version)
    if missing := unanswered(questions_for(provider), saved.answers):
        raise Refusal(f"Still needed: {listed(missing)}.", code="incomplete")
    _require_distinct(saved)
    record(CHAIN, "track_record", f"Figures saved: {saved}", by=by, **saved.answers)
    _refresh_plans(**({"organisation": provider} if provider else {}))


def _require_distinct(saved: TrackRecord) -> None:
    seen = set()
    for number, row in enumerate(_rows(saved, _HISTORY), 1):
        try:
            place = (row["zone"], DeliveryYear.parse(row["year"]))
        except ValueError as fault:
            raise Refusal(f"Row {number}: {fault}.", field="history") from None
        if place in seen:
            raise Refusal(f"Row {number} gives {place[0]} in {place[1]} a second time.", field="history")
        seen.add(place)
    zones = [row["zone"] for row in _rows(saved, _MARKET)]
    if twice := sorted({zone for zone in zones if zones.count(zone) > 1}):
        raise Refusal(f"Give {listed(twice)} once.", field="zones")


def _refresh_plans(**which: Any) -> None:
    unsent = Submission.objects.filter(programme=PROGRAMME, kind_key=PLAN.key, state__in=UNSENT, **which)
    for draft in unsent.order_by("pk"):
        refresh_calculations(draft)


def history_of(provider: Organisation | None) -> list[Values]:
    """What the operator entered, raised to what the portal has itself approved."""
    rows = {(row["zone"], str(DeliveryYear.parse(row["year"]))): row for row in _rows(track_record(provider), _HISTORY)}
    approved = approved_registrations(provider).values_list("resource__zone", "revision__submission__year")
    for zone, year, kw in approved.annotate(Sum("summer_kw")).order_by():
        row = rows.setdefault((zone, str(year)), {"zone": zone, "year": str(year)})
        row["registered_mw"] = max(row.get("registered_mw", 0.0), round(kw / 1000, 6))
    return [rows[place] for place in sorted(rows)]


def current_year() -> DeliveryYear:
    return DeliveryYear.holding(clock.today())


def latest_auction_year(auction: Auction) -> DeliveryYear:
    """Of the most recent Base Residual Auction: the last one held here, or the last that must have come before."""
    held = Auction.objects.filter(programme=PROGRAMME, kind="BRA", opens__lte=clock.today()).exclude(pk=auction.pk)
    implied = auction.year - 1 if auction.kind in ("BRA", "FRR") else auction.year
    return max([implied, *held.values_list("year", flat=True)])


def posting_day(auction_opens: date) -> date:
    """§A-1(3): the 1 December before the Base Residual Auction."""
    this_year = date(auction_opens.year, 12, 1)
    return this_year if this_year < auction_opens else this_year.replace(year=this_year.year - 1)


def posted_list(year: DeliveryYear) -> ZoneList | None:
    return ZoneList.objects.filter(year=year).last()


def listed_zones(year: DeliveryYear) -> list[str]:
    posted = posted_list(year)
    return posted.zones if posted else list(rules_for(PROGRAMME, year)["site_detail_zones"])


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


def list_request(year: DeliveryYear) -> Values:
    """The list is made before the year's Base Residual Auction, and carries on from the last year's."""
    market, groups = _rows(track_record(None), _MARKET), defaultdict(list)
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
    require_operator(by)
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
    _refresh_plans(year=year)
    return posted


@suppliers.register("pjm_dr.site_detail_zones")
def _site_detail_zones(given: Supply) -> list[str] | None:
    """Until a list is posted, the calculation reads the parameter."""
    posted = posted_list(given.submission.year)
    return posted.zones if posted else None


@suppliers.register("pjm_dr.latest_auction_year")
def _latest_auction_year(given: Supply) -> str | None:
    return str(latest_auction_year(given.submission.auction)) if given.submission.auction else None


suppliers["pjm_dr.history"] = lambda given: history_of(given.submission.organisation)
suppliers["pjm_dr.current_year"] = lambda given: str(current_year())
