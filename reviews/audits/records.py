"""Asking the provider for records, and getting them (Manual 18B §6.2)."""

from collections.abc import Sequence
from datetime import date

from django.core.files import File
from django.db import transaction

from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from reviews.audits.access import held, is_auditor, is_provider, require
from reviews.audits.files import attach, stored
from reviews.audits.models import Audit, AuditFile, RecordRequest, Reply
from reviews.audits.notifications import conductors_of, tell
from submissions.workflow.hand_offs import providers_of


@transaction.atomic
def ask_for_records(audit: Audit, *, by: User, text: str, due: date) -> RecordRequest:
    """This also announces an audit that was unannounced."""
    current = held(audit, by, is_auditor)
    if not text.strip():
        raise Refusal("Say which records you need.", code="text_missing", field="text")
    if due < clock.today():
        raise Refusal("The day cannot be in the past.", code="in_the_past", field="due")
    request, new = current.requests.get_or_create(findings=None, text=text.strip(), due=due)
    if new:
        Audit.objects.filter(pk=current.pk).update(announced=True)
        event = record(current.chain, "ask", "Records asked for", by=by, text=request.text, due=due)
        tell(providers_of(current.submission), current, event, f"Send these by {long_date(due)}:\n\n{request.text}")
    return request


def send_records(request: RecordRequest, *, by: User, text: str = "", uploads: Sequence[File] = ()) -> Reply:
    """A late reply is taken, and shown as late. A request can have several."""
    require(request.audit, by, is_provider)
    if not text.strip() and not uploads:
        raise Refusal("Attach the records, or say why you cannot.", code="reply_missing", field="uploads")
    files = stored(uploads, "uploads")
    with transaction.atomic():
        current = held(request.audit, by, is_provider)
        reply = request.replies.create(text=text.strip(), author=by.name)
        attach(current, AuditFile.Purpose.RECORD, files, reply)
        summary = "Draft findings answered" if request.findings_id else "Records sent"
        event = record(current.chain, "reply", summary, by=by, text=reply.text, files=files)
        tell(conductors_of(current), current, event, f"{by} sent {counted(len(files), 'file')} for:\n\n{request.text}")
    return reply
