"""The clocks of audits: the provider's for records, and the operator's for the cost and the charge."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet

from calculations.calendars.deadlines import Deadline
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.notices.models import Notice
from mvportal.notices.services import notify
from reviews.audits.access import audits_for
from reviews.audits.costs import next_duty
from reviews.audits.models import Audit, RecordRequest
from reviews.audits.notifications import conductors_of, operators_of
from submissions.deadlines import Deadlines
from submissions.due import Due
from submissions.portfolios import Owned, Portfolio
from submissions.workflow.hand_offs import providers_of

REMINDER_DAYS = (14, 3, -1)


def _unanswered() -> QuerySet[RecordRequest]:
    requests = RecordRequest.objects.filter(audit__state=Audit.State.OPEN, replies=None)
    return requests.select_related("audit__resource", "audit__submission")


def _unsettled() -> QuerySet[Audit]:
    audits = Audit.objects.filter(state=Audit.State.FINALISED, billing_month=None).exclude(cost=0)
    return audits.select_related("outcome", "resource", "submission").defer("outcome__annex_json")


def _due(audit: Audit, key: str, title: str, action: str, deadline: Deadline) -> Due:
    return Due(key, title, f"{audit.resource}, {audit.year}", action, deadline, audit.get_absolute_url())


def _records_due(request: RecordRequest, key: str, action: str) -> Due:
    audit = request.audit
    rule, what = audit.submission.book.parameters["audit_strata"].rule, "Answer" if request.findings_id else "Records"
    deadline = Deadline(what, request.due, "the day that the auditor set", rule)
    return _due(audit, f"{key}:{request.pk}", f"{what} for audit {audit}", action, deadline)


_UNANSWERED = Owned(_unanswered(), by="audit__submission__organisation")


def records_due(portfolio: Portfolio) -> Iterator[Due]:
    for request in portfolio[_UNANSWERED]:
        yield _records_due(
            request, "audit-records", "Answer the findings" if request.findings_id else "Send the records"
        )


def operators_dates(user: User, deadlines: Deadlines) -> Iterator[Due]:
    operated = audits_for(user).filter(submission__programme__in=user.operated_programmes())
    audits = operated.exclude(submission__organisation__memberships__user=user).values("pk")
    for request in _unanswered().filter(audit__in=audits):
        yield _records_due(request, "audit-records-awaited", "Provider's deadline")
    for audit in _unsettled().filter(pk__in=audits):
        if duty := next_duty(audit):
            step = "cost" if audit.cost is None else "charge"
            rule = audit.submission.book.parameters[f"audit_{step}_months"].rule
            deadline = Deadline(duty.label, duty.day, "set when the audit was finalized", rule)
            yield _due(audit, f"audit-{step}:{audit.pk}", f"The {step} of audit {audit}", duty.label, deadline)


class _Reminder(NamedTuple):
    people: Callable[[Audit], list[User]]
    audit: Audit
    subject: str


def watch_audits() -> None:
    """After downtime only the nearest reminder goes out, and none goes twice."""
    reminders = dict(_reminders())
    told = set(Notice.objects.filter(key__in=reminders).order_by().values_list("key", flat=True))
    for key, (people, audit, subject) in reminders.items():
        if key not in told:
            body = f"{subject}. The audit is of {audit.resource}, for {audit.year}."
            notify(people(audit), key=key, subject=subject, body=body, path=audit.get_absolute_url())


def _reminders() -> Iterator[tuple[str, _Reminder]]:
    today = clock.today()
    for audit in _unsettled():
        if (duty := next_duty(audit)) and (reached := [n for n in REMINDER_DAYS if (duty.day - today).days <= n]):
            lead = "Overdue since" if duty.day < today else "Due"
            subject = f"{lead} {long_date(duty.day)}: {duty.label.lower()} for audit {audit}"
            yield f"audit:{audit.pk}:{duty.label}:{min(reached)}", _Reminder(operators_of, audit, subject)
    for request in _unanswered().filter(due__lt=today, findings=None):
        subject = f"Overdue since {long_date(request.due)}: records for audit {request.audit}"
        yield f"audit-records:{request.pk}:overdue", _Reminder(_both_sides, request.audit, subject)


def _both_sides(audit: Audit) -> list[User]:
    return [*conductors_of(audit), *providers_of(audit.submission)]
