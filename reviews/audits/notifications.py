"""Who hears of an audit."""

from collections.abc import Iterable

from calculations.code_names import for_people
from calculations.findings import errors_among
from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.models import Event
from mvportal.notices.services import notify
from reviews.audits.models import Audit
from submissions.models import Calculation


def operators_of(audit: Audit) -> list[User]:
    submission = audit.submission
    return list(
        staff_of(submission.programme, Role.REVIEWER).exclude(memberships__organisation=submission.organisation)
    )


def conductors_of(audit: Audit) -> list[User]:
    """The operator's reviewers stand in while nobody, or nobody who still has the right, is assigned."""
    submission, operators = audit.submission, operators_of(audit)
    if audit.firm and submission.grants.filter(organisation=audit.firm).exists():
        return list(members(audit.firm, Role.AUDITOR).exclude(memberships__organisation=submission.organisation))
    return [each for each in operators if each == audit.staff] or operators


def tell(people: Iterable[User], audit: Audit, event: Event, body: str) -> None:
    notify(
        [person for person in people if person != event.user],
        key=f"event:{event.pk}",
        subject=f"Audit {audit} of {audit.resource}: {event.summary}",
        body=body,
        path=audit.get_absolute_url(),
    )


def follow_findings(calculation: Calculation) -> None:
    """The operator is asked to finalize only what gave confirmed values. A refusal goes to whoever sent them."""
    audits = Audit.objects.filter(findings=calculation, state=Audit.State.OPEN)
    if calculation.submission_id or not (audit := audits.first()):
        return
    event = Event.objects.filter(chain=audit.chain, action="findings").latest("sequence")
    result = Calculation.objects.get(pk=calculation.pk).result
    if not event.user or not result:
        return
    if faults := errors_among(result.findings):
        subject = f"Audit {audit} of {audit.resource}: your findings could not be used"
        body = "\n".join(for_people(": ".join(filter(None, [each.where, each.message]))) for each in faults[:10])
        notify([event.user], key=f"event:{event.pk}", subject=subject, body=body, path=audit.get_absolute_url())
    elif event.user not in (operators := operators_of(audit)):
        tell(operators, audit, event, f"{event.user} has given their findings. Read them, and finalize the audit.")
