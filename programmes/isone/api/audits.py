from functools import partial
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Day, Flag, Id, In, Out, Query, Text
from api.models import Scope
from api.v1.analyses import CalculationOut
from api.v1.audits import ConductorIn, conductor_in
from api.v1.common import NamedOut, ReasonIn
from api.v1.submissions import HistoryEntryOut
from api.v1.values import PreviewOut
from mvportal.files.responses import download_csv
from mvportal.history.models import Event
from programmes.isone import access
from programmes.isone.api.assets import RESOURCE, require_participant, seen_resource
from programmes.isone.api.months import CLOCKS
from programmes.isone.audits import fieldwork, services
from programmes.isone.audits.evaluation import Evaluation
from programmes.isone.models import Audit
from programmes.isone.programme import PROGRAMME
from programmes.isone.views.forms import EvaluateAuditForm
from reviews.values.previews import preview_of

routes = Routes("ISO New England: audits")
_AUDIT = "isone/audits/<int:audit>"


class IsoneAuditOut(Out):
    """An audit of a month's performance (M-MVDR §18)."""

    id = s.IntegerField()
    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    state = s.ChoiceField(Audit.State.values)
    by_iso = s.BooleanField(help_text="The participant sees such an audit only once it is completed.")
    window_start = s.DateField()
    purpose = s.CharField()
    requested_at = s.DateTimeField()
    due = s.DateField()
    held_on = s.DateField(allow_null=True)
    reported_mw = Amount(allow_null=True)
    audited_mw = Amount(allow_null=True)
    conclusion = s.CharField()
    fieldwork = s.IntegerField(source="fieldwork_id", allow_null=True, help_text="Its id under `audits/`.")


class IsoneAuditQuery(Query):
    resource = Id()
    state = s.ChoiceField(Audit.State.values)


class IsoneEvaluationOut(Out):
    calculating = s.BooleanField(source="pending")
    audited_mw = Amount(allow_null=True)
    calculations = CalculationOut(many=True)


class IsoneNewAuditIn(In):
    window_start = Day(help_text="Its month is the one that is evaluated.")
    purpose = Text(required=False)


class IsoneHoldingIn(In):
    held_on = Day()


class IsoneEvaluationIn(In):
    """Without a file, the data of the month's report is used."""

    measures = s.FileField(required=False, help_text="For an efficiency resource.")
    meter = s.FileField(required=False, help_text="For any other. Net of parasitic load.")
    facility_load = s.FileField(required=False)
    timezone = s.ChoiceField(CLOCKS, required=False)
    zeros_confirmed = Flag(required=False)


class IsoneCompletionIn(In):
    conclusion = Text(help_text="The participant reads this.")
    update_performance = s.BooleanField(
        default=False, help_text="Supersede the month's decision with the audited value."
    )


@routes.listing("isone/audits/", IsoneAuditOut, query=IsoneAuditQuery)
def list_isone_audits(call: Call) -> Any:
    """List the audits."""
    require_participant(call)
    return access.audits(call.user).filter(**call.query)


@routes.create(f"{RESOURCE}/audits/", IsoneAuditOut, takes=IsoneNewAuditIn)
def create_isone_audit(call: Call, resource: int) -> Any:
    """Request an audit or, as the ISO, start an unannounced one."""
    return services.open_audit(seen_resource(call, resource), by=call.user, **call.data)


@routes.get(f"{_AUDIT}/", IsoneAuditOut)
def get_isone_audit(call: Call, audit: int) -> Any:
    """Read an audit."""
    return get_object_or_404(access.audits(call.user), pk=audit)


@routes.post(f"{_AUDIT}/withdraw/", IsoneAuditOut)
def withdraw_isone_audit(call: Call, audit: int) -> Any:
    """Withdraw your request."""
    return services.withdraw_audit(get_isone_audit(call, audit), by=call.user)


@routes.post(f"{_AUDIT}/approve/", IsoneAuditOut, scope=Scope.DECIDE)
def approve_isone_audit(call: Call, audit: int) -> Any:
    """Approve a request, as the ISO."""
    return services.approve_audit(get_isone_audit(call, audit), by=call.user)


@routes.post(f"{_AUDIT}/deny/", IsoneAuditOut, takes=ReasonIn, scope=Scope.DECIDE)
def deny_isone_audit(call: Call, audit: int) -> Any:
    """Deny a request, as the ISO."""
    return services.deny_audit(get_isone_audit(call, audit), by=call.user, **call.data)


@routes.post(f"{_AUDIT}/fieldwork/", IsoneAuditOut, takes=ConductorIn)
def assign_isone_fieldwork(call: Call, audit: int) -> Any:
    """Have a reviewer or a firm ask for records and inspect a sample of sites, as the ISO."""
    seen = access.conducted_audit(call.user, audit)
    approval = fieldwork.require_approval(seen)
    fieldwork.assign_fieldwork(seen, conductor_in(call, approval.revision.submission), by=call.user)
    return get_isone_audit(call, audit)


@routes.post(f"{_AUDIT}/hold/", IsoneAuditOut, takes=IsoneHoldingIn)
def hold_isone_audit(call: Call, audit: int) -> Any:
    """Record it as held, as the ISO."""
    return services.hold_audit(get_isone_audit(call, audit), by=call.user, **call.data)


@routes.post(f"{_AUDIT}/evaluation/", IsoneEvaluationOut, takes=IsoneEvaluationIn)
def evaluate_isone_audit(call: Call, audit: int) -> Any:
    """Evaluate the month, as the ISO. This replaces any earlier try."""
    seen = access.conducted_audit(call.user, audit)
    # The page's form knows which files this kind of resource takes, and which go together.
    form = EvaluateAuditForm(seen, data=call.data, files=call.data)
    if unused := [name for name in call.data if name not in form.fields]:
        raise s.ValidationError(dict.fromkeys(unused, "This kind of resource does not take this."))
    if not form.is_valid():
        raise s.ValidationError({name: str(faults[0]) for name, faults in form.errors.items()})
    return Evaluation(services.evaluate_audit(seen, by=call.user, **form.arguments))


@routes.get(f"{_AUDIT}/evaluation/", IsoneEvaluationOut)
def get_isone_evaluation(call: Call, audit: int) -> Any:
    """Read the evaluation. The participant sees it once the audit is completed."""
    return Evaluation(access.evaluated_audit(call.user, audit))


@routes.download(f"{_AUDIT}/calculations/<int:calculation>/tables/<slug:name>/")
def download_isone_audit_table(call: Call, audit: int, calculation: int, name: str) -> Any:
    """Download a table of the evaluation, as CSV."""
    return download_csv(access.audit_table(call.user, audit, calculation, name).file, f"audit-{audit}-{name}.csv")


@routes.post(f"{_AUDIT}/complete/", IsoneAuditOut, takes=IsoneCompletionIn, scope=Scope.DECIDE)
def complete_isone_audit(call: Call, audit: int) -> Any:
    """Complete the audit, as the ISO."""
    return services.complete_audit(get_isone_audit(call, audit), by=call.user, **call.data)


@routes.post(f"{_AUDIT}/complete/preview/", PreviewOut, takes=IsoneCompletionIn, scope=Scope.DECIDE)
def preview_isone_completion(call: Call, audit: int) -> Any:
    """See the MW and dollars that completing the audit would move."""
    provider = access.conducted_audit(call.user, audit).resource.organisation_id
    return preview_of(partial(complete_isone_audit, call, audit), PROGRAMME, [provider], call.user)


@routes.post(f"{_AUDIT}/cancel/", IsoneAuditOut, takes=ReasonIn)
def cancel_isone_audit(call: Call, audit: int) -> Any:
    """Cancel an audit that was approved in error or cannot be completed, as the ISO. Its state becomes withdrawn."""
    return services.cancel_audit(access.conducted_audit(call.user, audit), by=call.user, **call.data)


@routes.listing(f"{_AUDIT}/history/", HistoryEntryOut)
def list_isone_audit_history(call: Call, audit: int) -> Any:
    """List an audit's history, newest first."""
    return Event.objects.filter(chain=get_isone_audit(call, audit).chain).order_by("-sequence")
