from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Amount, Flag, In, Out, Programme, Query, Year
from api.models import Scope
from api.v1.common import JobOut, NamedOut
from api.v1.years import YEAR, MeasureQuery, measure_of
from mvportal.files.responses import download
from reviews.reports.decisions import entries_of
from reviews.years import access, bundles, publishing, register

routes = Routes("Whole years: for a regulator")


class RegisteredValueOut(Out):
    resource = NamedOut()
    zone = s.CharField(source="resource.zone")
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    claimed = Amount(allow_null=True)
    calculated = Amount(allow_null=True)
    approved = Amount(allow_null=True)
    in_force = Amount(allow_null=True, help_text="What it is worth today, if that rests on this decision.")


class RegisteredDecisionOut(Out):
    id = s.IntegerField(source="decision.pk")
    programme = s.CharField(source="submission.programme")
    kind = s.CharField(source="submission.kind_key")
    year = Year(source="submission.year")
    filed_for = s.CharField(source="submission.occasion")
    provider = NamedOut(source="submission.organisation")
    reference = s.CharField(source="submission.reference")
    revision = s.IntegerField(source="decision.revision.number")
    outcome = s.CharField(source="decision.outcome")
    supersedes = s.IntegerField(source="decision.supersedes_id", allow_null=True)
    superseded_by = s.IntegerField(allow_null=True)
    received_at = s.DateTimeField(source="decision.revision.received_at")
    decided_at = s.DateTimeField(source="decision.decided_at")
    decided_by = s.CharField(source="decision.reviewer_name")
    reason = s.CharField(source="why")
    values = RegisteredValueOut(source="figures", many=True)


class RegisterQuery(Query):
    programme = Programme()
    year = Year()
    q = s.CharField(help_text="Words of a title, provider, year, zone or resource.")


class RegisterFileQuery(RegisterQuery):
    type = s.ChoiceField(register.FORMATS, default="csv")


class YearBundleOut(Out):
    id = s.IntegerField()
    redacted = s.BooleanField()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    job = JobOut(allow_null=True)
    sha256 = s.CharField()
    size = s.IntegerField()
    fingerprint = s.CharField(help_text="Of the key that signs it.")
    built_at = s.DateTimeField(allow_null=True)
    kept_until = s.DateTimeField(allow_null=True)


class YearBundleIn(In):
    redacted = Flag(required=False)


class AggregateOut(Out):
    zones = s.ListField(child=s.CharField(), help_text="Empty for the total.")
    mw = Amount()


class AggregateReportOut(Out):
    figures = AggregateOut(many=True, help_text="What would be published now. Empty if nothing can be.")
    token = s.CharField(help_text="Send this to publish them.")
    published_at = s.DateTimeField(allow_null=True, help_text="Of the report that is public, if one is.")


class PublishIn(In):
    token = s.CharField(max_length=64)


@routes.listing("decision-register/", RegisteredDecisionOut, query=RegisterQuery)
def list_decision_register(call: Call) -> Any:
    """List every decision that is open to you as the operator or an auditor, superseded ones too, oldest first."""
    return Mapped(register.register_for(call.user, **call.query), entries_of)


@routes.download("decision-register/download/", query=RegisterFileQuery)
def download_decision_register(call: Call) -> Any:
    """Download them as CSV or xlsx, with a row for each resource's value."""
    filters = dict(call.query)
    file_format = filters.pop("type")
    return register.as_file(register.register_for(call.user, **filters), file_format)


@routes.listing(f"{YEAR}/bundles/", YearBundleOut)
def list_year_bundles(call: Call, programme: str, first: int) -> Any:
    """List the bundles of the year that you have had built, newest first."""
    return bundles.bundles_of(call.user, access.year_for(call.user, programme, first))


@routes.create(f"{YEAR}/bundles/", YearBundleOut, takes=YearBundleIn)
def create_year_bundle(call: Call, programme: str, first: int) -> Any:
    """Have the year's audit packages built as one signed ZIP."""
    return bundles.order_bundle(access.year_for(call.user, programme, first), by=call.user, **call.data)


@routes.download(f"{YEAR}/bundles/<int:bundle>/download/")
def download_year_bundle(call: Call, programme: str, first: int, bundle: int) -> Any:
    """Download a bundle. The download is logged for each provider."""
    built = get_object_or_404(list_year_bundles(call, programme, first), pk=bundle)
    return download(bundles.open_bundle(built, by=call.user), str(built))


@routes.get(f"{YEAR}/aggregate-report/", AggregateReportOut, query=MeasureQuery)
def get_aggregate_report(call: Call, programme: str, first: int) -> Any:
    """See the MW by zone that could be published without giving a provider away."""
    year = access.operated_year(call.user, programme, first)
    draft = publishing.Draft(measure_of(call, year))
    standing = publishing.published().filter(key=draft.measure.key, **year.columns).first()
    return {"figures": draft.figures, "token": draft.token, "published_at": standing and standing.published_at}


@routes.put(f"{YEAR}/aggregate-report/", AggregateReportOut, takes=PublishIn, query=MeasureQuery, scope=Scope.DECIDE)
def publish_aggregate_report(call: Call, programme: str, first: int) -> Any:
    """Make those figures public."""
    measure = measure_of(call, access.operated_year(call.user, programme, first))
    publishing.publish(measure, by=call.user, token=call.data["token"])
    return get_aggregate_report(call, programme, first)


@routes.delete(f"{YEAR}/aggregate-report/", query=MeasureQuery, scope=Scope.DECIDE)
def withdraw_aggregate_report(call: Call, programme: str, first: int) -> None:
    """Take the report off the public page."""
    year = access.operated_year(call.user, programme, first)
    publishing.withdraw(year, measure_of(call, year).key, by=call.user)
