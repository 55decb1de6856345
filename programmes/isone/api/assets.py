from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Amount, Day, Flag, Id, In, Keyed, Out, Query, Text, Version
from api.models import Scope
from api.v1.common import NamedOut
from api.v1.submissions import HistoryEntryOut
from calculations.years import DeliveryYear
from mvportal import clock
from programmes.isone import access
from programmes.isone.assets import approving, meters, registering
from programmes.isone.assets.searching import searched
from programmes.isone.models import Asset
from programmes.isone.plans.approved import Plans
from submissions.models import Resource

routes = Routes("ISO New England: resources and assets")
RESOURCE = "isone/resources/<int:resource>"
_ASSET = "isone/assets/<int:asset>"


class IsoneResourceOut(Out):
    id = s.IntegerField(source="resource.pk")
    name = s.CharField(source="resource.name")
    provider = NamedOut(source="resource.organisation")
    zone = s.CharField(source="resource.zone")
    answers = Keyed(source="resource.details")
    plan = s.CharField(source="plan.submission.reference", allow_null=True, help_text="The one that governs it now.")


class IsoneAssetOut(Out):
    id = s.IntegerField()
    resource = s.IntegerField(source="resource_id")
    name = s.CharField()
    identifier = s.CharField()
    expected_kw = Amount()
    is_aggregate = s.BooleanField()
    address = s.CharField()
    distribution_company = s.CharField()
    account = s.CharField()
    meter = s.CharField()
    low_kw = Amount(allow_null=True)
    high_kw = Amount(allow_null=True)
    parasitic_meter = s.CharField()
    facility_meter = s.CharField()
    in_service_from = s.DateField()
    retired_on = s.DateField(allow_null=True)
    version = s.IntegerField()
    status = s.ChoiceField(Asset.Status.values, help_text="Only an approved asset counts.")
    denial_reason = s.CharField(source="denied_because")


def _optional(length: int, about: str | None = None) -> s.CharField:
    return s.CharField(max_length=length, required=False, allow_blank=True, help_text=about)


class IsoneNewAssetIn(In):
    name = s.CharField(max_length=100)
    identifier = _optional(40, "The number that the ISO gave it.")
    expected_kw = Amount(min_value=0, max_digits=12, decimal_places=3)
    is_aggregate = s.BooleanField(required=False, help_text="True for a group of facilities.")
    address = _optional(300)
    distribution_company = _optional(200)
    account = _optional(100)
    meter = _optional(200, "The name of its meter in your files.")
    low_kw = Amount(max_digits=12, decimal_places=3, required=False, allow_null=True)
    high_kw = Amount(max_digits=12, decimal_places=3, required=False, allow_null=True)
    parasitic_meter = _optional(200, "That of the generator's own use, unless its output is net of that.")
    facility_meter = _optional(200, "That of the facility's load, where it can supply the grid.")
    in_service_from = Day()
    retired_on = Day(required=False, allow_null=True)


class IsoneAssetChangeIn(IsoneNewAssetIn):
    name = s.CharField(max_length=100, required=False)
    expected_kw = Amount(min_value=0, max_digits=12, decimal_places=3, required=False)
    in_service_from = Day(required=False)
    version = Version()


class IsoneAssetQuery(Query):
    resource = Id()
    identifier = s.CharField()
    q = s.CharField(help_text="Words of the name, the identifier, the address, the account or a meter's name.")
    status = s.ChoiceField(Asset.Status.values)


class IsoneAssetApprovalIn(In):
    version = Version()


class IsoneAssetDenialIn(IsoneAssetApprovalIn):
    reason = Text(help_text="The provider reads it.")


class IsoneMeterNoticeOut(Out):
    id = s.IntegerField()
    asset = s.IntegerField(source="asset_id")
    since = s.DateField()
    until = s.DateField(allow_null=True)
    description = s.CharField()
    remedy = s.CharField()
    reported_at = s.DateTimeField()


class IsoneMeterNoticeIn(In):
    since = Day(help_text="The first day of inaccurate data.")
    description = Text()


class IsoneMendedIn(In):
    until = Day(help_text="The last day of inaccurate data.")
    remedy = Text()


class IsoneMeterNoticeQuery(Query):
    resource = Id(source="asset__resource")
    asset = Id()
    open = Flag(source="until__isnull")


def require_participant(call: Call) -> None:
    access.participant(call.user)


def seen_resource(call: Call, resource: int) -> Resource:
    return get_object_or_404(access.resources(call.user), pk=resource)


def _with_plans(resources: list[Resource]) -> list[dict[str, Any]]:
    plans, year = Plans([each.pk for each in resources]), DeliveryYear.holding(clock.today())
    return [{"resource": each, "plan": plans.governing(each.pk, year)} for each in resources]


@routes.listing("isone/resources/", IsoneResourceOut)
def list_isone_resources(call: Call) -> Any:
    """List your resources or, as the ISO, all that have been submitted."""
    require_participant(call)
    return Mapped(access.resources(call.user), _with_plans)


@routes.listing(f"{RESOURCE}/history/", HistoryEntryOut)
def list_isone_resource_history(call: Call, resource: int) -> Any:
    """List what has happened to a resource's assets and meters, newest first."""
    return access.history_of(seen_resource(call, resource))


@routes.listing("isone/assets/", IsoneAssetOut, query=IsoneAssetQuery)
def list_isone_assets(call: Call) -> Any:
    """List or search the assets."""
    require_participant(call)
    filters = dict(call.query)
    return searched(access.assets(call.user), filters.pop("q", "")).filter(**filters)


@routes.create(f"{RESOURCE}/assets/", IsoneAssetOut, takes=IsoneNewAssetIn)
def create_isone_asset(call: Call, resource: int) -> Any:
    """Register an asset."""
    return registering.register_asset(seen_resource(call, resource), by=call.user, **call.data)


@routes.get(f"{_ASSET}/", IsoneAssetOut)
def get_isone_asset(call: Call, asset: int) -> Any:
    """Read an asset."""
    return get_object_or_404(access.assets(call.user), pk=asset)


@routes.patch(f"{_ASSET}/", IsoneAssetOut, takes=IsoneAssetChangeIn)
def change_isone_asset(call: Call, asset: int) -> Any:
    """Change or retire an asset. What you leave out is kept."""
    return registering.change_asset(get_isone_asset(call, asset), by=call.user, **call.data)


@routes.post(f"{_ASSET}/approve/", IsoneAssetOut, takes=IsoneAssetApprovalIn, scope=Scope.DECIDE)
def approve_isone_asset(call: Call, asset: int) -> Any:
    """Approve its registration, as the ISO."""
    return approving.approve_assets({get_isone_asset(call, asset).pk: call.data["version"]}, by=call.user)[0]


@routes.post(f"{_ASSET}/deny/", IsoneAssetOut, takes=IsoneAssetDenialIn, scope=Scope.DECIDE)
def deny_isone_asset(call: Call, asset: int) -> Any:
    """Deny its registration or take its approval back, as the ISO."""
    seen = {get_isone_asset(call, asset).pk: call.data["version"]}
    return approving.deny_assets(seen, by=call.user, reason=call.data["reason"])[0]


@routes.delete(f"{_ASSET}/")
def delete_isone_asset(call: Call, asset: int) -> None:
    """Delete an asset whose records need not be kept."""
    registering.delete_asset(get_isone_asset(call, asset), by=call.user)


@routes.create(f"{_ASSET}/meter-notices/", IsoneMeterNoticeOut, takes=IsoneMeterNoticeIn)
def create_isone_meter_notice(call: Call, asset: int) -> Any:
    """Tell the ISO of an inaccurate meter."""
    return meters.report_meter(get_isone_asset(call, asset), by=call.user, **call.data)


@routes.listing("isone/meter-notices/", IsoneMeterNoticeOut, query=IsoneMeterNoticeQuery)
def list_isone_meter_notices(call: Call) -> Any:
    """List the notices of inaccurate meters."""
    require_participant(call)
    return access.meter_notices(call.user).filter(**call.query)


@routes.post("isone/meter-notices/<int:notice>/mend/", IsoneMeterNoticeOut, takes=IsoneMendedIn)
def mend_isone_meter_notice(call: Call, notice: int) -> Any:
    """Tell the ISO that the meter is fixed."""
    return meters.report_mended(
        get_object_or_404(access.meter_notices(call.user), pk=notice), by=call.user, **call.data
    )
