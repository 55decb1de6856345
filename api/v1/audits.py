from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Files, Id, In, Month, Out, Query, Text, Year, one_of
from api.models import Scope
from api.v1.common import NamedOut, ReasonIn
from api.v1.lookups import REVIEW
from api.v1.reviews import operated
from api.v1.values import PreviewOut
from mvportal.accounts.models import FILING_ROLES, Role
from reviews.assignment import possible_auditors
from reviews.audits import access, costs, opening
from reviews.audits.finalising import finalise_audit as finalise
from reviews.audits.models import Audit
from reviews.values.previews import preview_of
from submissions.models import Resource, Submission

routes = Routes("Audits")
AUDIT = "audits/<int:audit>"


class AuditFigureOut(Out):
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    approved = Amount(source="before", allow_null=True)
    confirmed = Amount(source="recorded", allow_null=True)


class AuditOutcomeOut(Out):
    conclusion = s.CharField()
    figures = AuditFigureOut(source="annex.figures", many=True)
    finalised_at = s.DateTimeField()
    cost_due = s.DateField()
    charge_due = s.DateField()


class AuditOut(Out):
    """An audit of one resource's approved values for one year (Manual 18B §6)."""

    id = s.IntegerField()
    reference = s.CharField(source="submission.reference", help_text="Of the audited submission.")
    decision = s.IntegerField(source="decision_id", help_text="The approval that it tests.")
    provider = NamedOut(source="submission.organisation")
    resource = NamedOut()
    year = Year()
    state = s.ChoiceField(Audit.State.values)
    reason = s.CharField()
    announced = s.BooleanField(help_text="Whether the provider knows of it.")
    opened_at = s.DateTimeField()
    reviewer = NamedOut(source="staff", allow_null=True)
    firm = NamedOut(allow_null=True)
    agency = s.CharField(help_text="The state's agency, where its own audit is accepted.")
    outcome = AuditOutcomeOut(allow_null=True)
    cost = Amount(allow_null=True, help_text="In dollars.")
    cost_stated_on = s.DateField(allow_null=True)
    billing_month = Month(allow_null=True)


class AuditQuery(Query):
    state = s.ChoiceField(Audit.State.values)
    reference = s.CharField(source="submission__reference")
    resource = Id()
    year = Year()


class NewAuditIn(In):
    resource = Id()
    reason = Text(help_text="The provider can read this once it knows of the audit.")
    announced = s.BooleanField(default=True)


class ConductorIn(In):
    """One of the two."""

    reviewer = Id(required=False, help_text="One of the operator's own.")
    firm = Id(required=False, help_text="An organization with auditors, to whom the submission is then opened.")

    def validate(self, given: dict[str, int]) -> dict[str, int]:
        if len(given) != 1:
            raise s.ValidationError("Give either a reviewer or a firm.")
        return given


class StateAuditIn(In):
    agency = s.CharField(max_length=200)
    reason = Text(help_text="How its audit meets the requirements.")


class FinalisationIn(In):
    findings = Id(help_text="The id of the findings that you read. If there are later ones, the answer is 409.")
    conclusion = Text(help_text="The provider reads this.")


class CostIn(In):
    cost = Amount(max_digits=14, decimal_places=2, help_text="In dollars.")
    files = Files(source="uploads", required=False)


class ChargeIn(In):
    month = Month(help_text="The billing month.")
    reason = Text(required=False, help_text="Needed to correct a month that is on record. The provider reads it.")


def _audits(call: Call) -> QuerySet[Audit]:
    return access.audits_for(call.user).select_related("outcome")


def as_party(call: Call, audit: int, standing: access.Standing) -> Audit:
    return access.as_party(call.user, audit, standing)


@routes.listing("audits/", AuditOut, query=AuditQuery, roles=(Role.REVIEWER, Role.AUDITOR, *FILING_ROLES))
def list_audits(call: Call) -> Any:
    """List the audits that you conduct, or have been told of."""
    return _audits(call).filter(**call.query)


@routes.create(f"{REVIEW}/audits/", AuditOut, takes=NewAuditIn)
def create_audit(call: Call, reference: str) -> Any:
    """Open an audit of a resource of an approved submission, as the operator."""
    submission = operated(call, reference)
    submitted = Resource.objects.filter(submitted_in__submission=submission)
    given = call.data | {"resource": one_of(submitted, call.data["resource"], "resource")}
    return opening.open_audit(submission, by=call.user, **given)


@routes.get(f"{AUDIT}/", AuditOut)
def get_audit(call: Call, audit: int) -> Any:
    """Read an audit."""
    return get_object_or_404(_audits(call), pk=audit)


def conductor_in(call: Call, submission: Submission) -> Any:
    ((field, id),) = call.data.items()
    return one_of(
        opening.possible_staff(submission) if field == "reviewer" else possible_auditors(submission), id, field
    )


@routes.put(f"{AUDIT}/conductor/", AuditOut, takes=ConductorIn)
def set_audit_conductor(call: Call, audit: int) -> Any:
    """Assign an audit, as the operator."""
    seen = as_party(call, audit, access.is_operator)
    opening.assign_audit(seen, conductor_in(call, seen.submission), by=call.user)
    return get_audit(call, audit)


@routes.post(f"{AUDIT}/accept-state-audit/", AuditOut, takes=StateAuditIn)
def accept_state_audit(call: Call, audit: int) -> Any:
    """Accept a state's audit in place of the operator's own."""
    opening.accept_state_audit(as_party(call, audit, access.is_operator), by=call.user, **call.data)
    return get_audit(call, audit)


@routes.post(f"{AUDIT}/finalise/", AuditOut, takes=FinalisationIn, scope=Scope.DECIDE)
def finalise_audit(call: Call, audit: int) -> Any:
    """Put the confirmed values on record, as the operator."""
    finalise(as_party(call, audit, access.is_operator), by=call.user, **call.data)
    return get_audit(call, audit)


@routes.post(f"{AUDIT}/finalise/preview/", PreviewOut, takes=FinalisationIn, scope=Scope.DECIDE)
def preview_finalisation(call: Call, audit: int) -> Any:
    """See the MW and dollars that finalizing an audit would move."""
    resource = as_party(call, audit, access.is_operator).resource
    return preview_of(partial(finalise_audit, call, audit), resource.programme, [resource.organisation_id], call.user)


@routes.post(f"{AUDIT}/cancel/", AuditOut, takes=ReasonIn)
def cancel_audit(call: Call, audit: int) -> Any:
    """Cancel an audit, as the operator."""
    opening.cancel_audit(as_party(call, audit, access.is_operator), by=call.user, **call.data)
    return get_audit(call, audit)


@routes.post(f"{AUDIT}/cost/", AuditOut, takes=CostIn)
def state_audit_cost(call: Call, audit: int) -> Any:
    """State a finalized audit's cost, or correct it until it is charged."""
    with fields_renamed(uploads="files"):
        costs.state_cost(as_party(call, audit, access.is_operator), by=call.user, **call.data)
    return get_audit(call, audit)


@routes.post(f"{AUDIT}/charge/", AuditOut, takes=ChargeIn)
def record_audit_charge(call: Call, audit: int) -> Any:
    """Record the month in which the cost was billed, or correct it."""
    costs.record_charge(as_party(call, audit, access.is_operator), by=call.user, **call.data)
    return get_audit(call, audit)
