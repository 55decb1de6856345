"""Every step of an audit."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from typing import Any

from django.core.files import File
from django.db import transaction
from django_fsm import can_proceed

from calculations.calendars.deadlines import Deadline, deadline
from calculations.methods.isone.months import Month, audit_anchors
from calculations.results import Values
from calculations.wording import long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.isone.access import is_iso, is_provider, iso_reviewers, require
from programmes.isone.audits import evaluation, fieldwork, updates
from programmes.isone.audits.annexes import annex_of
from programmes.isone.audits.evaluation import Evaluation, performance_spec
from programmes.isone.models import Audit
from programmes.isone.months.performance import owes_report, report_for
from programmes.isone.months.system_load import stored_source
from programmes.isone.plans.approved import Plans
from programmes.isone.programme import PROGRAMME
from programmes.shared.annexes import sealed
from programmes.shared.locks import lock
from submissions.calculating.services import request_calculation
from submissions.deadlines import Deadlines
from submissions.models import Resource
from submissions.occasions import Occasion

RULE = "M-MVDR §18.2"


def data_due(audit: Audit) -> Deadline | None:
    """The month's initial submittal deadline. A provider's waiver of it counts until its report is in."""
    provider = None if report_for(audit.resource, audit.month) else audit.resource.organisation_id
    return Deadlines().named("performance_due", Occasion.of_month(PROGRAMME, audit.window_start), provider)


@transaction.atomic
def open_audit(resource: Resource, *, by: User, window_start: date, purpose: str = "") -> Audit:
    """The participant's is a request. The ISO's own needs no approval."""
    by_iso = is_iso(by, resource)
    require(by_iso or is_provider(by, resource))
    lock(resource)
    month = Month.holding(window_start)
    rules = rules_for(PROGRAMME, month.year)
    due = deadline("audit_due", rules, audit_anchors(window_start, clock.today()))
    if month.year > (latest := DeliveryYear.holding(clock.today()) + 1):
        message = f"Check the year. An audit's window can start no later than {long_date(latest.end)}."
        raise Refusal(message, code="too_far_ahead", field="window_start")
    if not month.season(rules) or due is None:
        message = f"{month.name} has no performance hours to evaluate."
        raise Refusal(message, code="out_of_season", rule=f"{RULE}.1", field="window_start")
    if not owes_report(resource, month, Plans([resource.pk])):
        message = f"An audit needs an approved plan, and an asset that is in service in {month.name}."
        raise Refusal(message, code="not_in_service", rule=RULE, field="window_start")
    # Only those of the same origin, since a refusal must not give away an unannounced audit.
    same = resource.isone_audits.filter(by_iso=by_iso, window_start__range=(month.first, month.last))
    if same.filter(state__in=Audit.OPEN).exists():
        raise Refusal(f"An audit for {month.name} is already open.", code="already_open", field="window_start")
    audit = Audit(
        resource=resource, window_start=window_start, by_iso=by_iso, purpose=purpose, requested_by=by, due=due.day
    )
    if by_iso:
        audit.approve()
    audit.save()
    summary = "Started by the ISO" if by_iso else "Requested"
    _record(audit, "open", summary, by, {"reason": purpose, "window_start": window_start, "due": due.day})
    return audit


@contextmanager
def _step(audit: Audit, name: str, user: User) -> Iterator[tuple[Audit, dict[str, Any]]]:
    """Lock the audit and make the named transition. The block gets it, and the details for its history."""
    require(is_provider(user, audit.resource) if name == "withdraw" else is_iso(user, audit.resource))
    with transaction.atomic():
        current, detail = Audit.objects.select_for_update(no_key=True).get(pk=audit.pk), dict[str, Any]()
        step = getattr(current, name)
        if not can_proceed(step):
            raise Stale(f"That is not possible now: the audit is {current.state}.", code="wrong_state")
        step()
        yield current, detail
        current.save()
        _record(current, name, step.__doc__, user, detail)


def _record(audit: Audit, action: str, summary: str, user: User, detail: dict[str, Any]) -> None:
    event = record(audit.chain, action, summary, by=user, **detail)
    if not is_iso(user, audit.resource):
        people = iso_reviewers(audit.resource)
    elif action in ("approve", "deny", "complete") or (action == "cancel" and not audit.by_iso):
        people = members(audit.resource.organisation_id, *FILING_ROLES)
    else:
        return
    lines = [f"{audit}, {audit.resource.organisation}: {summary.lower()}.", detail.get("reason")]
    if audit.awaits_holding:
        lines.append(f"It is to be held by {long_date(audit.due)}, on a day that is not announced ({RULE}).")
    if audit.audited_mw is not None:
        lines.append(f"Audited performance: {performance_spec().show(audit.audited_mw)}.")
    told = {"subject": f"{audit}: {summary.lower()}", "body": "\n\n".join(filter(None, lines))}
    notify(people, key=f"event:{event.pk}", path=audit.get_absolute_url(), **told)


def approve_audit(audit: Audit, *, by: User) -> Audit:
    with _step(audit, "approve", by) as (current, _):
        return current


def deny_audit(audit: Audit, *, by: User, reason: str) -> Audit:
    with _step(audit, "deny", by) as (current, detail):
        if not reason.strip():
            raise Refusal("Give the reason for the denial.", code="reason_missing", field="reason")
        current.conclusion = detail["reason"] = reason
        return current


def cancel_audit(audit: Audit, *, by: User, reason: str) -> Audit:
    """The ISO's way out of one that was approved in error, or that cannot be completed."""
    with _step(audit, "cancel", by) as (current, detail):
        if not reason.strip():
            raise Refusal("Say why it is canceled.", code="reason_missing", field="reason")
        fieldwork.end_fieldwork(current, by=by, reason=reason)
        current.conclusion = detail["reason"] = reason
        return current


def withdraw_audit(audit: Audit, *, by: User) -> Audit:
    with _step(audit, "withdraw", by) as (current, _):
        return current


def hold_audit(audit: Audit, *, by: User, held_on: date) -> Audit:
    """One that is held late is recorded as it was, and shown as late."""
    with _step(audit, "hold", by) as (current, detail):
        if not current.window_start <= held_on <= clock.today():
            message = f"An audit is held once its window has started, on {long_date(current.window_start)}"
            raise Refusal(f"{message}, and recorded afterward.", code="outside_window", rule=RULE, field="held_on")
        current.held_on = detail["held_on"] = held_on
        return current


def evaluate_audit(
    audit: Audit, *, by: User, uploads: Mapping[str, File] | None = None, options: Values | None = None
) -> Audit:
    """From the month's report or, with `uploads` by input, from the ISO's own files. It replaces any earlier try."""
    require(is_iso(by, audit.resource))
    stored = {name: stored_source(upload, options or {}, field=name) for name, upload in (uploads or {}).items()}
    with _step(audit, "evaluate", by) as (current, detail):
        current.report = report_for(current.resource, current.month)
        if stored:
            sources = {name: source for name, (_, source) in stored.items()}
            jobs = [evaluation.from_own_data(current, sources, [file for file, _ in stored.values()])]
        else:
            reported = evaluation.from_report(current, current.report) if current.report else ()
            on_site = fieldwork.site_inputs(current)
            jobs = [(request | on_site if "measures" in request else request, files) for request, files in reported]
        if not jobs:
            message = f"No report stands for {current.month.name}. Wait for it, or upload the ISO's own data."
            raise Refusal(message, code="no_report")
        current.calculations.set([request_calculation(request, files, None) for request, files in jobs])
        detail |= {"report": str(current.report or ""), "sha256": [file.sha256 for _, files in jobs for file in files]}
        return current


def complete_audit(audit: Audit, *, by: User, conclusion: str, update_performance: bool = False) -> Audit:
    """With `update_performance`, the audited value takes the reported one's place (§13.2(1))."""
    with _step(audit, "complete", by) as (current, detail):
        if (due := data_due(current)) and not due.passed(clock.now()):
            message = (
                f"An audit cannot be completed before the month's data is due, at the end of {long_date(due.day)}."
            )
            raise Refusal(message, code="too_early", rule=RULE)
        if (found := Evaluation(current)).valuation is None:
            raise Refusal("Evaluate the month first, and wait for a result without errors.", code="not_calculated")
        if found.audited_mw is None:
            message = "The evaluation gives no value for the month. Evaluate it with other data, or cancel the audit."
            raise Refusal(message, code="no_value", rule=f"{RULE}.1")
        if report_for(current.resource, current.month) != current.report:
            raise Stale("The month's report has changed since the evaluation. Evaluate it again.")
        fieldwork.require_taken_in(current, found.calculations)
        if not conclusion.strip():
            raise Refusal("Say what the audit found.", code="reason_missing", field="conclusion")
        current.conclusion, current.audited_mw = conclusion, found.audited_mw
        current.reported_mw = evaluation.reported_mw(current, current.report)
        if update_performance:
            updates.update_performance(current, found.figures, by)
        detail |= {"reason": conclusion, "audited_mw": current.audited_mw, "reported_mw": current.reported_mw}
        current.annex_json, sha256 = sealed(annex_of(current, found.calculations))
        detail |= {"performance_updated": update_performance, "annex": sha256}
        return current
