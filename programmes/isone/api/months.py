from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Flag, Id, In, Month, Out, Query, stored_format
from api.models import Scope
from api.v1.analyses import CalculationSummaryOut
from api.v1.common import NamedOut
from api.v1.decisions import DecidedValueOut
from calculations.charts.spec import Plot
from calculations.results import Result
from mvportal.accounts.models import Role
from mvportal.files.responses import download_csv
from programmes.isone import access
from programmes.isone.api.assets import RESOURCE, require_participant, seen_resource
from programmes.isone.months import performance, system_load
from programmes.isone.months.acceptance import accept_months, waiting_for
from programmes.isone.programme import ROLES

routes = Routes("ISO New England: months and system load")
_LOAD = "isone/system-loads/<int:load>"
CLOCKS = ["Etc/GMT+5", "UTC"]


class IsoneMonthOut(Out):
    month = Month()
    resource = NamedOut()
    reference = s.CharField(source="revision.submission.reference", allow_null=True)
    revision = s.IntegerField(source="revision.number", allow_null=True)
    values = s.SerializerMethodField()

    @extend_schema_field(DecidedValueOut(many=True))
    def get_values(self, month: performance.ApprovedMonth) -> Any:
        return DecidedValueOut(month.values.values(), many=True).data


class IsoneMonthQuery(Query):
    resource = Id()
    month = Month()
    unreported = Flag(help_text="True adds the months that were owed and never reported, at zero, with no reference.")


class IsoneFutureCapacityOut(Out):
    chart = stored_format(Plot, allow_null=True, help_text="A trace for each season, in kW by month.")


class IsoneReportOut(Out):
    reference = s.CharField(source="submission.reference")
    revision = s.IntegerField(source="number")
    month = Month(source="submission.month")
    provider = NamedOut(source="submission.organisation")
    headline = s.CharField()
    remarks = s.ListField(
        child=s.CharField(),
        source="isone_screening.remarks",
        allow_null=True,
        help_text="Why it has to be read. Empty for a clean one, and null until it has been screened.",
    )


class IsoneReadReportIn(In):
    reference = s.CharField(max_length=24)
    revision = Id()


class IsoneAcceptanceIn(In):
    reports = IsoneReadReportIn(many=True, allow_empty=False, max_length=100)  # type: ignore[call-arg]


class IsoneAcceptedOut(Out):
    reference = s.CharField()
    revision = s.IntegerField()
    accepted = s.BooleanField()
    reason = s.CharField(help_text="Why not.")


class IsoneSystemLoadSummaryOut(Out):
    id = s.IntegerField()
    month = Month()
    uploaded_at = s.DateTimeField()
    published_at = s.DateTimeField(allow_null=True, help_text="Of a month's, the last published holds.")


class IsoneSystemLoadOut(IsoneSystemLoadSummaryOut):
    calculation = CalculationSummaryOut()
    result = stored_format(Result, source="calculation.result", allow_null=True, help_text="The Seasonal Peak Hours.")


class IsoneSystemLoadIn(In):
    month = Month()
    file = s.FileField()
    sheet = s.CharField(max_length=200, required=False)
    column = s.CharField(max_length=200, required=False)
    unit = s.ChoiceField(["MW", "MWh"], required=False)
    timezone = s.ChoiceField(CLOCKS, required=False)


class IsoneSystemLoadQuery(Query):
    month = Month()


@routes.listing("isone/months/", IsoneMonthOut, query=IsoneMonthQuery)
def list_isone_months(call: Call) -> Any:
    """List each resource's performance in force by month, latest first."""
    require_participant(call)
    filters, resources = dict(call.query), access.resources(call.user)
    if resource := filters.pop("resource", None):
        resources = resources.filter(pk=resource)
    months = performance.valued_months if filters.pop("unreported", False) else performance.approved_months
    return months(resources.values_list("pk", flat=True), **filters)


@routes.get(f"{RESOURCE}/future-capacity/", IsoneFutureCapacityOut)
def get_isone_future_capacity(call: Call, resource: int) -> Any:
    """Read how an efficiency resource's reduction falls as its measures expire, by its latest monthly report."""
    return {"chart": next(iter(performance.future_capacity(seen_resource(call, resource))), None)}


@routes.listing("isone/waiting-reports/", IsoneReportOut)
def list_isone_waiting_reports(call: Call) -> Any:
    """List the monthly reports that wait for a decision, as a reviewer."""
    ROLES.require_role(call.user, Role.REVIEWER)
    return waiting_for(call.user)


@routes.post("isone/waiting-reports/accept/", IsoneAcceptedOut, many=True, takes=IsoneAcceptanceIn, scope=Scope.DECIDE)
def accept_isone_reports(call: Call) -> Any:
    """Accept clean monthly reports as reported. One that is not clean holds up none of the others."""
    waiting, reports = list_isone_waiting_reports(call), call.data["reports"]
    named = waiting.filter(submission__reference__in=[each["reference"] for each in reports])
    ids = {(each.submission.reference, each.number): each.pk for each in named}
    asked = [ids.get((each["reference"], each["revision"])) for each in reports]
    outcome = accept_months(filter(None, asked), by=call.user)
    reasons = {each.pk: "" for each in outcome.accepted} | {each.pk: reason for each, reason in outcome.left}
    given = (reasons.get(pk or 0, "That revision is not waiting for you.") for pk in asked)
    return [each | {"accepted": not reason, "reason": reason} for each, reason in zip(reports, given, strict=True)]


@routes.listing("isone/system-loads/", IsoneSystemLoadSummaryOut, query=IsoneSystemLoadQuery)
def list_isone_system_loads(call: Call) -> Any:
    """List the published system loads and, as the ISO, those that are not."""
    require_participant(call)
    return access.system_loads(call.user).filter(**call.query)


@routes.create("isone/system-loads/", IsoneSystemLoadOut, takes=IsoneSystemLoadIn)
def upload_isone_system_load(call: Call) -> Any:
    """Upload a month's hourly system load, as the ISO."""
    access.require(access.is_iso(call.user))
    options = dict(call.data)
    return system_load.upload_system_load(options.pop("month"), options.pop("file"), by=call.user, options=options)


@routes.get(f"{_LOAD}/", IsoneSystemLoadOut)
def get_isone_system_load(call: Call, load: int) -> Any:
    """Read a system load, with the Seasonal Peak Hours that it gives."""
    return get_object_or_404(access.system_loads(call.user), pk=load)


@routes.post(f"{_LOAD}/publish/", IsoneSystemLoadOut)
def publish_isone_system_load(call: Call, load: int) -> Any:
    """Publish it, as the ISO."""
    system_load.publish_system_load(get_isone_system_load(call, load), by=call.user)
    return get_isone_system_load(call, load)


@routes.download(f"{_LOAD}/download/")
def download_isone_system_load(call: Call, load: int) -> Any:
    """Download its hours, as CSV."""
    seen = get_isone_system_load(call, load)
    table = get_object_or_404(seen.calculation.tables, name="hourly")
    return download_csv(table.file, f"system-load-{seen.month:%Y-%m}.csv")
