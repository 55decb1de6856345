"""The utility declares events, restricted charging days and outages, and changes or cancels them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.calendars.eastern import eastern_date
from calculations.calendars.windows import Window
from calculations.methods.nws import sections
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.refusals import Refusal, Stale
from programmes.coned_nws.access import is_utility
from programmes.coned_nws.calls import rules
from programmes.coned_nws.calls.announcements import announce
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.models import Call
from programmes.coned_nws.projects.agreements import Agreement, agreement_for
from programmes.coned_nws.selectors import seasons
from programmes.shared.locks import lock
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource
from submissions.selectors import approvals_in_force


def declare_event(
    projects: Sequence[Resource],
    day: date,
    *,
    by: User,
    hours: Hours | None = None,
    adjusted_kw: Decimal | None = None,
    notified_at: datetime | None = None,
    note: str = "",
) -> list[Call]:
    """`hours` is the batteries' call window. A generator's is its overload period, as is a battery's without it."""
    with _declaring(projects, day.year, by) as agreements:
        batteries = sum(each.is_storage for each in agreements)
        if adjusted_kw is not None and batteries != 1:
            raise Refusal("An adjusted capacity is for one battery. Choose just one.", field="adjusted_kw")
        if hours and not batteries:
            message = "A generator's call window is its overload period. Leave the hours empty."
            raise Refusal(message, rule=sections.GENERATION_EVENT, field="start_hour")
        calls = []
        for agreement in agreements:
            call = _new(agreement, Call.Kind.EVENT, by, notified_at, note)
            call.has_window = agreement.is_storage
            call.adjusted_kw = adjusted_kw if call.has_window else None
            rules.set_times(call, agreement, day, hours if call.has_window else None)
            calls.append(_keep(call, "declared", by))
        return calls


def declare_restricted_day(
    projects: Sequence[Resource], day: date, *, by: User, notified_at: datetime | None = None, note: str = ""
) -> list[Call]:
    with _declaring(projects, day.year, by) as agreements:
        calls = []
        for agreement in agreements:
            if not agreement.is_storage:
                message = f"{agreement.project} is a generator, and only a battery charges."
                raise Refusal(message, code="not_storage", rule=sections.RESTRICTED_DAYS, field="projects")
            call = _new(agreement, Call.Kind.RESTRICTED, by, notified_at, note)
            rules.set_times(call, agreement, day)
            calls.append(_keep(call, "declared", by))
        return calls


def declare_outage(projects: Sequence[Resource], outage: Window, *, by: User, note: str = "") -> list[Call]:
    day = eastern_date(outage.start)
    details = {"day": day, "start": outage.start, "end": outage.end, "note": note.strip(), "declared_by": by}
    with _declaring(projects, day.year, by) as agreements:
        return [
            _keep(Call(project=each.project, kind=Call.Kind.OUTAGE, **details), "declared", by) for each in agreements
        ]


def change_window(
    call: Call,
    day: date,
    hours: Hours,
    *,
    by: User,
    version: int,
    reason: str,
    adjusted_kw: Decimal | None = None,
    notified_at: datetime | None = None,
) -> Call:
    """Footnote 2 of the plan. New hours need new notice; a new capacity alone keeps the notice that was given."""
    with _declaring([call.project], call.day.year, by) as (agreement,):
        current = _as_seen(call, version, reason)
        if not current.has_window:
            raise Refusal("Only a battery's event has a call window to change.", code="no_window")
        if day.year != current.day.year:
            raise Refusal(f"Keep the event in {current.day.year}, or cancel it and declare another.", field="day")
        before = (current.start, current.end)
        rules.set_times(current, agreement, day, hours)
        moved = before != (current.start, current.end)
        current.notified_at = notified_at or (clock.now() if moved else current.notified_at)
        current.adjusted_kw = adjusted_kw
        return _keep(current, "changed", by, reason)


def cancel(call: Call, *, by: User, version: int, reason: str) -> Call:
    with _changing([call.project], call.day.year, by):
        current = _as_seen(call, version, reason)
        current.cancelled_at = clock.now()
        current.save()
        announce(current, "canceled", by, reason)
        return current


def _new(agreement: Agreement, kind: Call.Kind, user: User, notified_at: datetime | None, note: str) -> Call:
    notified_at = notified_at or clock.now()
    return Call(project=agreement.project, kind=kind, declared_by=user, notified_at=notified_at, note=note.strip())


def _keep(call: Call, action: str, user: User, reason: str = "") -> Call:
    rules.check(call)
    call.save()
    announce(call, action, user, reason)
    return call


def _as_seen(call: Call, version: int, reason: str) -> Call:
    """The call as it is now, at its next version."""
    current = Call.objects.get(pk=call.pk)
    if current.cancelled_at:
        raise Stale("This has been canceled.")
    if current.version != version:
        raise Stale(f"Somebody has changed this in the meantime. It now runs {current.times}. Reload the page.")
    if not reason.strip():
        raise Refusal("Give the reason. The participant is told it.", code="reason_missing", field="reason")
    current.version += 1
    return current


@contextmanager
def _declaring(projects: Sequence[Resource], year: int, user: User) -> Iterator[list[Agreement]]:
    with _changing(projects, year, user):
        if not projects:
            raise Refusal("Choose at least one project.", field="projects")
        agreements = []
        for project in dict.fromkeys(projects):
            if not (agreement := agreement_for(project.pk, year)):
                raise Refusal(
                    f"{project} has no confirmed agreement for {year}.", code="no_agreement", field="projects"
                )
            agreements.append(agreement)
        yield agreements


@contextmanager
def _changing(projects: Sequence[Resource], year: int, user: User) -> Iterator[None]:
    """For all of the projects or none. No season of theirs is approved meanwhile, and their drafts follow."""
    if not is_utility(user) or any(user.is_a(*FILING_ROLES, at=each.organisation_id) for each in projects):
        raise PermissionDenied
    theirs = seasons().filter(claims__resource__in=projects, year=DeliveryYear(year)).order_by("pk")
    with transaction.atomic():
        # Submissions before resources, which is the order in which signing locks them.
        list(theirs.select_for_update(no_key=True, of=["self"]))
        lock(*projects)
        if approval := approvals_in_force().filter(revision__submission__in=theirs.values("pk")).first():
            revision = approval.revision
            message = (
                f"The {year} season of {revision.content.resources[0].name} is approved, in {revision.submission}. "
                "Supersede that decision with a denial first."
            )
            raise Refusal(message, code="season_approved", field="projects")
        yield
        for season in theirs.all():
            refresh_calculations(season)
