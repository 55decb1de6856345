"""The MW registered and cleared in past years, by the market and by each provider (Schedule 6 §A-1(1)(c)(iv))."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import Sum

from calculations.results import Values
from calculations.rulebooks.questions import Question, unanswered
from calculations.wording import listed
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import TrackRecord
from programmes.pjm_dr.programme import BOOK, PLAN, PROGRAMME, ROLES
from programmes.pjm_dr.registrations.entering import approved_registrations
from submissions.calculating.services import refresh_calculations
from submissions.drafts.editing import answer
from submissions.models import Submission
from submissions.questions.answers import as_input
from submissions.states import UNSENT

CHAIN = "pjm-dr-thresholds"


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
    ROLES.require_operator(by)
    saved = TrackRecord.objects.select_for_update().get_or_create(organisation=provider)[0]
    answer(saved, questions_for(provider), answers, by=by, version=version)
    if missing := unanswered(questions_for(provider), saved.answers):
        raise Refusal(f"Still needed: {listed(missing)}.", code="incomplete")
    _require_distinct(saved)
    record(CHAIN, "track_record", f"Figures saved: {saved}", by=by, **saved.answers)
    refresh_plans(**({"organisation": provider} if provider else {}))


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


def refresh_plans(**which: Any) -> None:
    unsent = Submission.objects.filter(programme=PROGRAMME, kind_key=PLAN.key, state__in=UNSENT, **which)
    for draft in unsent.order_by("pk"):
        refresh_calculations(draft)


def market_zones() -> list[Values]:
    return _rows(track_record(None), _MARKET)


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
