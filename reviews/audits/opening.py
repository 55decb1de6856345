"""Opening an audit, saying who conducts it, and canceling it."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import Organisation, Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.history.models import Event
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal
from reviews.assignment import grant_access, possible_auditors
from reviews.audits.access import held, is_operator
from reviews.audits.firms import end_access
from reviews.audits.models import Audit
from reviews.audits.notifications import conductors_of, tell
from submissions.models import Decision, Resource, Submission
from submissions.selectors import approvals_in_force
from submissions.workflow import permissions
from submissions.workflow.hand_offs import providers_of

_AUDITED = "audited_kinds"
"""A program is audited this way if its rulebook has this parameter."""


def auditable_approval(submission: Submission) -> Decision | None:
    """The approval that an audit would test, if this kind of submission is audited."""
    if _AUDITED not in submission.book.parameters or not submission.kind.valuation:
        return None
    if submission.kind_key not in rules_for(submission.programme, submission.year)[_AUDITED]:
        return None
    return approvals_in_force().filter(revision__submission=submission).first()


@transaction.atomic
def open_audit(submission: Submission, resource: Resource, *, by: User, reason: str, announced: bool = True) -> Audit:
    if not permissions.operator(submission, by):
        raise PermissionDenied
    Resource.objects.select_for_update(no_key=True).get(pk=resource.pk)
    decision, year = auditable_approval(submission), submission.year
    if decision is None or not decision.revision.resources.filter(pk=resource.pk).exists():
        raise Refusal(f"{submission} has no approved values of {resource} that can be audited.", code="not_auditable")
    if clock.today() > year.end:
        message = f"An audit is opened before or during its year, and {year} ended on {long_date(year.end)}."
        raise Refusal(message, code="too_late", rule=submission.book.parameters[_AUDITED].rule)
    if other := Audit.objects.filter(resource=resource, year=year, state=Audit.State.OPEN, part_of="").first():
        raise Refusal(f"{other} is already open for {resource} in {year}.", code="already_open", field="resource")
    if not reason.strip():
        raise Refusal("Say why it is audited.", code="reason_missing", field="reason")
    audit, event = _opened(decision, resource, by, reason=reason.strip(), announced=announced)
    if announced:
        body = f"The operator is auditing {resource} for {year}, at your expense.\n\nReason: {audit.reason}"
        tell(providers_of(submission), audit, event, body)
    return audit


def open_fieldwork(
    approval: Decision, resource: Resource, *, by: User, reason: str, announced: bool, part_of: str
) -> Audit:
    """For a program whose own rules say when it audits, and what follows. `part_of` is the page of that audit."""
    if not permissions.operator(approval.revision.submission, by):
        raise PermissionDenied
    return _opened(approval, resource, by, reason=reason, announced=announced, part_of=part_of)[0]


def _opened(decision: Decision, resource: Resource, user: User, **terms: Any) -> tuple[Audit, Event]:
    submission = decision.revision.submission
    audit = Audit.objects.create(
        decision=decision, submission=submission, resource=resource, year=submission.year, **terms
    )
    about = {"submission": submission.reference, "revision": decision.revision.number, "resource": resource.name}
    return audit, record(
        audit.chain, "open", "Opened", by=user, reason=audit.reason, announced=audit.announced, **about
    )


def possible_staff(submission: Submission) -> QuerySet[User]:
    return staff_of(submission.programme, Role.REVIEWER).exclude(memberships__organisation=submission.organisation_id)


@transaction.atomic
def assign_audit(audit: Audit, conductor: User | Organisation, *, by: User) -> None:
    """To one of the operator's reviewers, or to a firm, to whose auditors the submission is then opened."""
    current = held(audit, by, is_operator)
    choices = possible_staff if isinstance(conductor, User) else possible_auditors
    if not choices(current.submission).filter(pk=conductor.pk).exists():
        raise Refusal(f"{conductor} cannot conduct this audit.", code="wrong_auditor", field="conductor")
    _hand_over(current, conductor, by)
    if current.firm:
        grant_access(current.submission, current.firm, by=by, resource=current.resource)
    event = record(current.chain, "assign", f"Assigned to {conductor}", by=by)
    body = f"You are to audit {current.resource}, of {current.submission.organisation}, for {current.year}."
    tell(conductors_of(current), current, event, body)


def _hand_over(audit: Audit, conductor: User | Organisation | str, user: User) -> None:
    """To a reviewer, a firm, or a state's agency by its name."""
    former = audit.firm
    audit.staff = conductor if isinstance(conductor, User) else None
    audit.firm = conductor if isinstance(conductor, Organisation) else None
    audit.agency = conductor if isinstance(conductor, str) else ""
    audit.save(update_fields=["staff", "firm", "agency"])
    if former:
        end_access(audit, former, by=user)


@transaction.atomic
def accept_state_audit(audit: Audit, *, by: User, agency: str, reason: str) -> None:
    """Manual 18B §6.2(5): case by case, if the state's M&V meets all of the operator's requirements."""
    current = held(audit, by, is_operator)
    if current.part_of:
        raise Refusal("This is the fieldwork of another audit, which no state's can stand for.", code="wrong_state")
    if not agency.strip():
        raise Refusal("Name the state's agency.", code="agency_missing", field="agency")
    if not reason.strip():
        raise Refusal("Say how its audit meets the requirements.", code="reason_missing", field="reason")
    _hand_over(current, agency.strip(), by)
    record(current.chain, "accept", f"The audit by {current.agency} was accepted", by=by, reason=reason.strip())


@transaction.atomic
def cancel_audit(audit: Audit, *, by: User, reason: str) -> None:
    current = held(audit, by, is_operator)
    if not reason.strip():
        raise Refusal("Say why it is canceled.", code="reason_missing", field="reason")
    current.state = Audit.State.CANCELLED
    current.save(update_fields=["state"])
    event = record(current.chain, "cancel", "Canceled", by=by, reason=reason.strip())
    people = [*conductors_of(current), *(providers_of(current.submission) if current.announced else ())]
    tell(people, current, event, f"It changes no value.\n\nReason: {reason.strip()}")
    if current.firm:
        end_access(current, current.firm, by=by)
