"""Draft findings, which the provider can answer before they are final, and what is still open when they are."""

from datetime import date

from django.db import transaction

from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal, Stale
from reviews.audits.access import held, is_auditor
from reviews.audits.models import Audit, RecordRequest
from reviews.audits.notifications import tell
from submissions.workflow.hand_offs import providers_of


@transaction.atomic
def share_findings(audit: Audit, *, by: User, findings: int, text: str, due: date) -> RecordRequest:
    """`findings` is the id of the calculation that the user read. The provider answers as it sends records."""
    current = held(audit, by, is_auditor)
    require_fieldwork_done(current)
    if current.findings_id != findings:
        raise Stale("Other findings have come in since. Read them before you share them.")
    if not text.strip():
        raise Refusal("Say what you found.", code="text_missing", field="text")
    if due < clock.today():
        raise Refusal("The day cannot be in the past.", code="in_the_past", field="due")
    request, new = current.requests.get_or_create(findings=current.findings, text=text.strip(), due=due)
    if new:
        Audit.objects.filter(pk=current.pk).update(announced=True)
        event = record(current.chain, "share", "Draft findings shared", by=by, text=request.text, due=due)
        body = f"They change no value yet. You can answer them until {long_date(due)}.\n\n{request.text}"
        tell(providers_of(current.submission), current, event, body)
    return request


def require_fieldwork_done(audit: Audit) -> None:
    if not audit.found:
        raise Refusal("There are no confirmed values yet. Give the findings first.", code="no_findings")
    if owed := audit.found.get("reserves_unused"):
        message = f"Use the reserves first: {counted(owed, 'reserve')} can stand in for measures without access."
        raise Refusal(message, code="reserves_unused")


def require_time_to_answer(audit: Audit) -> None:
    last = audit.requests.exclude(findings=None).last()
    if last and last.due >= clock.today() and not last.replies.exists():
        message = f"The provider has until the end of {long_date(last.due)} to answer the draft findings."
        raise Refusal(message, code="answer_awaited")


def cautions(audit: Audit) -> list[str]:
    """What whoever finalizes should weigh. It goes into the annex too."""
    unanswered = audit.requests.filter(findings=None, replies=None).count()
    found = [f"The provider has not answered {counted(unanswered, 'request')} for records."] if unanswered else []
    if no_access := audit.found.get("no_access"):
        found.append(f"The auditor had no access to {counted(no_access, 'sampled measure')}.")
    if not audit.findings_shared:
        found.append("The provider was not shown these findings as a draft.")
    elif not audit.requests.filter(findings=audit.findings_id, replies__isnull=False).exists():
        found.append("The provider has not answered the draft findings.")
    return found
