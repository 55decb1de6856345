"""What an audit cost, and its charge to the provider (Manual 18B §6.3)."""

import calendar
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.core.files import File
from django.db import transaction

from calculations.calendars.eastern import eastern_date
from calculations.rulebooks.kinds import DOLLARS
from calculations.rulebooks.rules import Rules
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from reviews.audits.access import held, is_operator, require
from reviews.audits.files import attach, stored
from reviews.audits.models import Audit, AuditFile
from reviews.audits.notifications import tell
from submissions.workflow.hand_offs import providers_of

_MOST_DOLLARS = 10**11
_MONTHS_AHEAD = 12
"""A billing month further off is a slip of the keyboard."""


class Duty(NamedTuple):
    label: str
    day: date


def _month_end(day: date, months_on: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months_on, 12)
    return date(year, month + 1, calendar.monthrange(year, month + 1)[1])


def due_dates(completed: date, rules: Rules) -> tuple[date, date]:
    """For the cost, the same day of a later month, or its last. For the charge, the end of the last billing month."""
    end = _month_end(completed, rules["audit_cost_months"])
    return end.replace(day=min(completed.day, end.day)), _month_end(completed, rules["audit_charge_months"])


def next_duty(audit: Audit) -> Duty | None:
    """What the operator still owes for a finalized audit."""
    if not audit.is_finalised or audit.billing_month or audit.cost == 0:
        return None
    if audit.cost is None:
        return Duty("State the cost", audit.outcome.cost_due)
    return Duty("Charge the provider", audit.outcome.charge_due)


def state_cost(audit: Audit, *, by: User, cost: Decimal, uploads: Sequence[File] = ()) -> None:
    """It can be corrected until it is charged."""
    require(audit, by, is_operator, Audit.State.FINALISED)
    if not cost.is_finite() or not 0 <= cost < _MOST_DOLLARS or cost != DOLLARS.rounded(cost):
        raise Refusal("Enter dollars and cents, zero or more.", code="value_refused", field="cost")
    if cost and not uploads:
        raise Refusal("Attach the documentation of the cost.", code="statement_missing", field="uploads")
    files = stored(uploads, "uploads")
    with transaction.atomic():
        current = held(audit, by, is_operator, Audit.State.FINALISED)
        _require_uncharged(current)
        current.cost, current.cost_stated_on = cost, clock.today()
        current.save(update_fields=["cost", "cost_stated_on"])
        attach(current, AuditFile.Purpose.COST, files)
        event = record(current.chain, "cost", "Cost stated", by=by, cost=cost, files=files)
        tell(providers_of(current.submission), current, event, f"The audit cost {DOLLARS.show(cost)}.")


@transaction.atomic
def record_charge(audit: Audit, *, by: User, month: date, reason: str = "") -> None:
    """A month after the last that the rule allows is recorded as it happened, and shown as late.

    With a `reason`, it corrects the month on record.
    """
    current, month = held(audit, by, is_operator, Audit.State.FINALISED), month.replace(day=1)
    if (wrong := current.billing_month) and not reason.strip():
        message = f"It was already charged, in {wrong:%B %Y}. To correct that month, say why."
        raise Refusal(message, code="already_charged", field="reason")
    if month == wrong:
        return
    if not current.cost:
        raise Refusal("No cost has been stated, so there is nothing to charge.", code="no_cost")
    if month < eastern_date(current.outcome.finalised_at).replace(day=1):
        raise Refusal("That month is before the audit was finalized.", code="too_early", field="month")
    if month > (latest := max(current.outcome.charge_due, _month_end(clock.today(), _MONTHS_AHEAD))):
        raise Refusal(f"Check the year. Enter {latest:%B %Y} or an earlier month.", code="too_far_ahead", field="month")
    current.billing_month = month
    current.save(update_fields=["billing_month"])
    summary, body = f"Charged in {month:%B %Y}", f"Your bill for {month:%B %Y} has an audit charge of "
    body += f"{DOLLARS.show(current.cost)}."
    if wrong:
        summary += f", and not in {wrong:%B %Y}"
        body += f" This corrects the notice that named {wrong:%B %Y}: {reason.strip()}"
    event = record(current.chain, "charge", summary, by=by, cost=current.cost, month=month, reason=reason.strip())
    tell(providers_of(current.submission), current, event, body)


def _require_uncharged(audit: Audit) -> None:
    if audit.billing_month:
        raise Refusal(f"It was already charged, in {audit.billing_month:%B %Y}.", code="already_charged")
