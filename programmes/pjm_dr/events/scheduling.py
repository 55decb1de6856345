"""Tests that a provider schedules itself (Schedule 6 §H, §K)."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied

from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import Organisation, Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.events import declaring
from programmes.pjm_dr.events.reach import Places
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import PROGRAMME, ROLES
from submissions.resources import require_filer


def schedule_test(
    provider: Organisation, *, by: User, start: datetime, end: datetime, zones: Collection[str] = ()
) -> Dispatch:
    """Ahead of time, so that nobody picks hours that have already gone well. With no `zones`, all are tested."""
    require_filer(by, provider, PROGRAMME)
    test = Dispatch(kind=Dispatch.Kind.TEST, provider=provider, by_provider=True, zones=sorted(set(zones)))
    test.declared_by, test.notified_at, test.start, test.end = by, clock.now(), start, end
    rules = rules_for(PROGRAMME, test.occasion.year)
    if not timedelta(hours=rules["test_notice_hours"]) <= start - test.notified_at <= declaring.LONGEST_NOTICE:
        ahead = f"{counted(rules['test_notice_hours'], 'hour')} to {declaring.LONGEST_NOTICE.days} days"
        raise Refusal(
            f"A test starts {ahead} from now.",
            code="test_notice",
            rule=rules.source("test_notice_hours"),
            field="start",
        )
    declaring.require_sound(test)
    if not test.as_input.compliance_hours(rules):
        message = f"A test needs {rules['least_dispatch_minutes']} minutes of one clock hour, or nothing is measured."
        raise Refusal(message, code="no_hours", field="end")
    if not Places(test.occasion.year, provider).reached_by(test):
        raise Refusal("It would reach none of your approved registrations.", code="none_dispatched", field="zones")
    _tell_operator(declaring.put_on_record(test), "Scheduled", f"It runs on {test.times}.")
    return test


def call_off(test: Dispatch, *, by: User, reason: str) -> None:
    if not (test.by_provider and test.provider in ROLES.providers_of(by)):
        raise PermissionDenied
    if test.start <= clock.now():
        raise Refusal("The test has begun, so only the operator can cancel it.", code="test_begun")
    declaring.cancel(test, by=by, reason=reason)
    _tell_operator(test, "Called off", test.cancelled_because)


def _tell_operator(test: Dispatch, action: str, body: str) -> None:
    notify(
        filter(ROLES.is_operator, staff_of(PROGRAMME, Role.REVIEWER)),
        key=f"provider-test:{test.pk}:{bool(test.cancelled_at)}",
        subject=f"{action} by {test.provider}: {test}",
        body=body,
        path=test.get_absolute_url(),
    )
