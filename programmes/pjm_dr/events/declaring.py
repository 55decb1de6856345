"""Declaring and canceling an event or a test."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from pydantic import ValidationError

from calculations.calendars.eastern import eastern_date
from calculations.methods.demand.fields import zones_holding
from calculations.methods.demand.loads import COMPLIANCE, Event
from calculations.wording import listed, long_date, reason_in
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.events.reach import Places, live_dispatches
from programmes.pjm_dr.events.restating import restate_reports
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.plans.comparing import lock_year
from programmes.pjm_dr.programme import BOOK, PROGRAMME, REPORT, ROLES
from reviews.values.previews import Preview, previewing
from submissions.calculating.services import refresh_calculations
from submissions.deadlines import Deadlines
from submissions.models import Revision, Submission
from submissions.states import UNSENT

LONGEST_NOTICE = timedelta(days=60)


def declare(
    kind: str,
    *,
    by: User,
    notified_at: datetime,
    start: datetime,
    end: datetime,
    zones: Collection[str] = (),
    provider: Organisation | None = None,
    area: str = "",
) -> Dispatch:
    """With no `zones`, all are dispatched. Only a test can be for one `provider`, and only an event has an `area`."""
    ROLES.require_operator(by)
    times = {"notified_at": notified_at, "start": start, "end": end}
    scope = {"zones": sorted(set(zones)), "area": " ".join(area.split())}
    dispatch = Dispatch(kind=kind, provider=provider, declared_by=by, **scope, **times)
    return put_on_record(dispatch)


def put_on_record(dispatch: Dispatch) -> Dispatch:
    """For a caller that has checked who declares it."""
    facts = {name: getattr(dispatch, name) for name in ("zones", "area", "notified_at", "start", "end")}
    require_sound(dispatch)
    with transaction.atomic():
        lock_year(dispatch.occasion.year)
        _require_no_overlap(dispatch)
        dispatch.save()
        record(dispatch.chain, "declare", f"Declared: {dispatch}", by=dispatch.declared_by, **facts)
        _tell(dispatch)
    _refresh_reports(dispatch)
    return dispatch


def require_sound(dispatch: Dispatch) -> None:
    _require_scope(dispatch)
    _require_times(dispatch)


def _require_scope(dispatch: Dispatch) -> None:
    if dispatch.kind not in Dispatch.Kind.values:
        raise Refusal("Choose an event or a test.", field="kind")
    if unknown := [zone for zone in dispatch.zones if zone not in BOOK.zones]:
        raise Refusal(f"There is no zone {listed(unknown)}.", field="zones")
    if dispatch.area and dispatch.kind != Dispatch.Kind.EVENT:
        raise Refusal("A test is no emergency, so it has no Emergency Action Area.", field="area")
    if dispatch.provider and dispatch.kind != Dispatch.Kind.TEST:
        raise Refusal("An event reaches every provider in its zones. Only a test is for one.", field="provider")
    if dispatch.provider and dispatch.provider not in organisations_in(PROGRAMME, Organisation.Kind.PROVIDER):
        raise Refusal(f"{dispatch.provider} is not a provider in this program.", field="provider")


def _require_times(dispatch: Dispatch) -> None:
    try:
        Event(start=dispatch.start, end=dispatch.end)
    except ValidationError as faults:
        message = reason_in(faults.errors()[0])
        raise Refusal(f"{message[0].upper()}{message[1:]}.", field="end") from None
    if not timedelta(0) <= dispatch.start - dispatch.notified_at <= LONGEST_NOTICE:
        raise Refusal("Providers are notified at the start, or in the 60 days before it.", field="notified_at")
    if DeliveryYear.holding(eastern_date(dispatch.end - timedelta(seconds=1))) != dispatch.occasion.year:
        raise Refusal("Registrations change on June 1. Declare the two days apart.", field="end")


def _require_no_overlap(dispatch: Dispatch) -> None:
    """An hour's reduction must not count twice."""
    for other in live_dispatches(dispatch.provider).filter(start__lt=dispatch.end, end__gt=dispatch.start):
        if _zones_of(dispatch) & _zones_of(other):
            raise Refusal(f"This overlaps the {other}.", code="overlap", rule=COMPLIANCE, field="start")


def _zones_of(dispatch: Dispatch) -> set[str]:
    return {zone for zone in BOOK.zones if not dispatch.zones or set(zones_holding(zone)) & set(dispatch.zones)}


def may_cancel(dispatch: Dispatch, user: User) -> bool:
    """A provider can call off its own test, but not once it has begun: a poor one would never stand."""
    own = dispatch.by_provider and dispatch.provider in ROLES.providers_of(user)
    return ROLES.is_operator(user) or (own and clock.now() < dispatch.start)


def cancel(dispatch: Dispatch, *, by: User, reason: str) -> list[Revision]:
    """Approved reports lose its hours at once, apart from the large ones that this gives, which workers restate."""
    if not may_cancel(dispatch, by):
        raise PermissionDenied
    if not reason.strip():
        raise Refusal("Give the reason. Providers read it.", code="reason_missing", field="reason")
    with transaction.atomic():
        if (
            not live_dispatches()
            .filter(pk=dispatch.pk)
            .update(cancelled_because=reason.strip(), cancelled_at=clock.now())
        ):
            raise Refusal("It has been canceled already.", code="wrong_state")
        dispatch.refresh_from_db()
        record(dispatch.chain, "cancel", "Canceled", by=by, reason=reason.strip())
        _tell(dispatch)
        queued = restate_reports(dispatch)
    _refresh_reports(dispatch)
    return queued


def preview_cancelling(dispatch: Dispatch, *, by: User, reason: str) -> Preview:
    ROLES.require_operator(by)
    providers = Places(dispatch.occasion.year).reached_by(dispatch)
    with previewing(PROGRAMME, list(providers)) as preview:
        for report in cancel(Dispatch.objects.get(pk=dispatch.pk), by=by, reason=reason):
            provider = report.submission.organisation
            preview.notes.append(f"{report}, of {provider}, is too large to preview. It will be calculated again.")
    return preview


def _tell(dispatch: Dispatch) -> None:
    deadlines, cancelled = Deadlines(), dispatch.cancelled_because
    for provider in Places(dispatch.occasion.year).reached_by(dispatch):
        due = deadlines.named(REPORT.file_by, dispatch.occasion, provider)
        declared = (
            f"Your registrations are dispatched on {dispatch.times}. "
            f"Their load goes in your compliance report for {dispatch.occasion}"
            + (f", due by {long_date(due.day)}." if due else ".")
        )
        notify(
            members(provider, *FILING_ROLES),
            key=f"dispatch:{dispatch.pk}:{bool(cancelled)}",
            subject=f"{'Canceled' if cancelled else 'Declared'}: {dispatch}",
            body=cancelled or declared,
            path=dispatch.get_absolute_url(),
        )


def _refresh_reports(dispatch: Dispatch) -> None:
    """Later months too, whose comparison loads skip this day. Each takes its own lock, after the year's is released."""
    unsent = Submission.objects.filter(programme=PROGRAMME, kind_key=REPORT.key, state__in=UNSENT)
    for report in unsent.filter(month__gte=dispatch.occasion.month):
        refresh_calculations(report)
