"""A request for 60 or 120 minutes' notice, from its documents to its determination (Schedule 6 §A.2)."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from calculations.calendars.deadlines import Deadline, deadline
from calculations.calendars.eastern import eastern_date, end_of
from calculations.methods.demand.notice import NOTICE
from calculations.records.packages.schema import Annex
from calculations.records.revision import FileRecord
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import NoticeRequest, NoticeStep, Registration
from programmes.pjm_dr.models.registrations import Action
from programmes.pjm_dr.programme import PROGRAMME
from programmes.shared.annexes import sealed
from submissions.selectors import stands
from submissions.workflow import permissions
from submissions.workflow.conditions import LAPSE_GRACE, missed
from submissions.workflow.hand_offs import providers_of, reviewers_of
from submissions.workflow.transitions import locked

_ANCHORS = {
    "exception_documents_due": "documents_requested",
    "exception_decision_due": "received",
    "exception_change_due": "change_known",
}
_FROM_PROVIDER = (Action.ANSWERED, Action.CHANGED)


def standing_requests() -> QuerySet[NoticeRequest]:
    """Those of registrations that are approved or with the reviewers."""
    standing = Registration.objects.filter(stands("revision"), notice_request=OuterRef("pk"))
    found = NoticeRequest.objects.filter(Exists(standing))
    return found.select_related("submission__organisation").prefetch_related("steps")


def _due(name: str, request: NoticeRequest, day: date) -> date:
    due = deadline(name, rules_for(PROGRAMME, request.submission.year), {_ANCHORS[name]: day})
    assert due, "Its anchor is given."
    return due.day


def documents_deadline(request: NoticeRequest) -> Deadline | None:
    """The day that the provider was given, whatever has happened to the parameters since."""
    asked = request.documents_asked
    if not (asked and asked.due):
        return None
    return Deadline(
        "Documents due", asked.due, f"counted from the request of {long_date(eastern_date(asked.at))}", NOTICE
    )


@contextmanager
def _holding(request: NoticeRequest) -> Iterator[NoticeRequest]:
    with transaction.atomic():
        locked(request.submission)
        current = standing_requests().filter(pk=request.pk).first()
        if current is None:
            raise Refusal("This request's registration is neither approved nor under review.", code="wrong_state")
        yield current


def _add(request: NoticeRequest, action: Action, *, by: User | None, at: datetime, sequel: str, **more: Any) -> None:
    step = NoticeStep(request=request, action=action, by=by, at=at, **more)
    step.annex_json, sha256 = sealed(_annex(step))
    step.save()
    form, summary = request.submission, f"{request}: {action.label.lower()}"
    detail = {"reason": step.text, "due": step.due, "annex": sha256}
    event = record(form.chain, f"notice.{action}", summary, by=by, **detail)
    notify(
        reviewers_of(form) if action in _FROM_PROVIDER else providers_of(form),
        key=f"event:{event.pk}",
        subject=f"{form}: {summary}",
        body="\n\n".join(filter(None, [step.text, f"{sequel} ({NOTICE})."])),
        path=request.get_absolute_url(),
    )


def _annex(step: NoticeStep) -> Annex:
    request = step.request
    facts = {"As of": clock.long_moment(step.at), "Note": step.text, "Due": long_date(step.due) if step.due else ""}
    return Annex(
        name=f"{request.submission}-notice-{request.number}-{request.steps.count() + 1}",
        title=f"{request}: {step.get_action_display().lower()}",
        chain=request.submission.chain,
        facts=[(label, text) for label, text in facts.items() if text],
        files=[FileRecord(name=step.file_name, sha256=step.file.sha256, size=step.file.size)] if step.file else [],
    )


def _required(text: str, message: str) -> str:
    if not text.strip():
        raise Refusal(message, code="text_missing", field="text")
    return text.strip()


def _require_open(request: NoticeRequest) -> None:
    if request.has_ended:
        raise Refusal("This request has ended, so the default notice holds.", code="wrong_state", rule=NOTICE)


def ask_for_documents(request: NoticeRequest, *, by: User, text: str) -> None:
    if not permissions.reviewer(request.submission, by):
        raise PermissionDenied
    with _holding(request) as current:
        _require_open(current)
        if current.documents_asked:
            raise Refusal("The documents have been requested already.", code="wrong_state")
        due = _due("exception_documents_due", current, clock.today())
        sequel = f"Send them by midnight Eastern at the end of {long_date(due)}, or the exception ends"
        text = _required(text, "Say which documents you need.")
        _add(current, Action.ASKED, by=by, at=clock.now(), sequel=sequel, text=text, due=due)


def send_documents(
    request: NoticeRequest, upload: File, *, by: User, text: str = "", at: datetime | None = None
) -> None:
    """`at` is when the request arrived."""
    if not permissions.provider(request.submission, by):
        raise PermissionDenied
    at, file = at or clock.now(), store_upload(upload, field="upload")
    with _holding(request) as current:
        _require_open(current)
        if (asked := documents_deadline(current)) is None:
            raise Refusal("The operator is not waiting for documents.", code="wrong_state")
        if asked.passed(at):
            raise missed(asked)
        due = _due("exception_decision_due", current, eastern_date(at))
        given = {"text": text.strip(), "file": file, "file_name": safe_name(upload.name or ""), "due": due}
        _add(current, Action.ANSWERED, by=by, at=at, sequel=f"The determination is due by {long_date(due)}", **given)


def report_change(request: NoticeRequest, *, by: User, text: str, known_on: date, at: datetime | None = None) -> None:
    """A late report is taken and marked: the operator needs to know all the same."""
    if not permissions.provider(request.submission, by):
        raise PermissionDenied
    at = at or clock.now()
    if known_on > eastern_date(at):
        raise Refusal("That day has not come yet.", field="known_on")
    with _holding(request) as current:
        _require_open(current)
        due = _due("exception_change_due", current, known_on)
        late = f" The report was due by {long_date(due)}, and is late." if at >= end_of(due) else ""
        text = f"{_required(text, 'Say what has changed.')}\n\nKnown since {long_date(known_on)}.{late}"
        _add(current, Action.CHANGED, by=by, at=at, sequel="Decide whether the ground still holds", text=text, due=due)


def determine(request: NoticeRequest, *, granted: bool, by: User, text: str = "") -> None:
    """It holds from this moment on, and changes nothing about earlier events."""
    if not permissions.reviewer(request.submission, by):
        raise PermissionDenied
    with _holding(request) as current:
        if not granted or current.has_ended:
            _required(text, "Give the reason. The provider reads it.")
        minutes = current.minutes if granted else _default_minutes(current)
        action = Action.GRANTED if granted else Action.REFUSED
        sequel = f"From now on the registration has {minutes} minutes to respond"
        _add(current, action, by=by, at=clock.now(), sequel=sequel, text=text.strip())


def _default_minutes(request: NoticeRequest) -> int:
    return int(rules_for(PROGRAMME, request.submission.year)["default_notice_minutes"])


def _is_overdue(request: NoticeRequest) -> bool:
    due = documents_deadline(request)
    return bool(due and due.passed(clock.now() - LAPSE_GRACE))


def watch_requests() -> None:
    for request in standing_requests().filter(steps__due__isnull=False).distinct():
        if _is_overdue(request):
            _lapse(request)
        elif (due := request.decision_due) and due - timedelta(days=1) <= clock.today():
            word = "Overdue" if due < clock.today() else "Due"
            notify(
                reviewers_of(request.submission),
                key=f"notice-request:{request.pk}:{due}:{word}",
                subject=f"{word}: the determination on {request}",
                body=f"It falls due on {long_date(due)} ({NOTICE}). Nothing is granted by default.",
                path=request.get_absolute_url(),
            )


def _lapse(request: NoticeRequest) -> None:
    """The exception ends with the next Operating Day, however late the scheduler comes to it."""
    with _holding(request) as current:
        if _is_overdue(current) and (due := documents_deadline(current)):
            sequel = f"The registration has {_default_minutes(current)} minutes to respond"
            _add(current, Action.LAPSED, by=None, at=due.ends, sequel=sequel)
