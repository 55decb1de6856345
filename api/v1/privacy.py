from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Flag, Id, In, Out, Query, Text, Year, one_of
from api.models import Scope
from api.v1.common import JobOut, NamedOut
from mvportal.accounts.models import FILING_ROLES
from reviews.privacy import retention
from reviews.privacy.downloads import downloads_for
from reviews.privacy.models import Hold, Purge
from reviews.privacy.purging import Preview, order_purge

routes = Routes("Downloads and retention")
_RETENTION = "retention/<slug:programme>"


class DownloadOut(Out):
    reference = s.CharField(help_text="Empty for what is not about one submission.")
    name = s.CharField()
    person = s.CharField()
    organisations = s.CharField()
    by_provider = s.BooleanField(help_text="Whether it was one of your own people.")
    at = s.DateTimeField()


class DownloadQuery(Query):
    reference = s.CharField()
    by_provider = Flag()


class HoldOut(Out):
    id = s.IntegerField()
    provider = NamedOut(allow_null=True)
    year = Year(allow_null=True)
    reason = s.CharField()
    placed_at = s.DateTimeField()


class HoldIn(In):
    provider = Id(required=False, help_text="Left out: every provider.")
    year = Year(required=False, help_text="Left out: every year.")
    reason = Text()


class PurgeOut(Out):
    job = JobOut(allow_null=True)
    done_at = s.DateTimeField(allow_null=True)
    files = s.IntegerField()
    size = s.IntegerField()


class RetentionOut(Out):
    years = s.IntegerField(allow_null=True, help_text="Null: forever.")
    holds = HoldOut(many=True)
    last_purge = PurgeOut(allow_null=True)


class RetentionIn(In):
    years = s.IntegerField(allow_null=True, min_value=1, max_value=retention.MOST_YEARS)


class PurgedGroupOut(Out):
    year = Year()
    provider = s.CharField()
    submissions = s.IntegerField()


class PurgePreviewOut(Out):
    groups = PurgedGroupOut(many=True)
    files = s.IntegerField(source="file_count")
    size = s.IntegerField()
    spared = s.IntegerField(help_text="Submissions past the period, but under a hold, in review or being audited.")
    token = s.CharField(help_text="Send this to order the purge.")


class PurgeIn(In):
    token = s.CharField(max_length=64)


@routes.listing("downloads/", DownloadOut, query=DownloadQuery, roles=FILING_ROLES)
def list_downloads(call: Call) -> Any:
    """List who has downloaded your organization's files, newest first."""
    return downloads_for(call.user).filter(**call.query)


@routes.get(f"{_RETENTION}/", RetentionOut)
def get_retention(call: Call, programme: str) -> Any:
    """Read a program's retention period and legal holds, as the operator."""
    years, last = (
        retention.years_kept(retention.operated(call.user, programme)),
        Purge.objects.filter(programme=programme),
    )
    return {"years": years, "holds": retention.holds_in(programme), "last_purge": last.first()}


@routes.put(f"{_RETENTION}/", RetentionOut, takes=RetentionIn, scope=Scope.DECIDE)
def set_retention(call: Call, programme: str) -> Any:
    """Set the years for which uploads are kept. Nothing is removed until a purge is ordered."""
    retention.set_retention(retention.operated(call.user, programme), call.data["years"], by=call.user)
    return get_retention(call, programme)


@routes.create(f"{_RETENTION}/holds/", HoldOut, takes=HoldIn, scope=Scope.DECIDE)
def place_hold(call: Call, programme: str) -> Any:
    """Place a legal hold."""
    providers = retention.providers_in(retention.operated(call.user, programme))
    provider = one_of(providers, call.data.get("provider"), "provider")
    return retention.place_hold(programme, by=call.user, **call.data | {"provider": provider})


@routes.delete(f"{_RETENTION}/holds/<int:hold>/", scope=Scope.DECIDE)
def release_hold(call: Call, programme: str, hold: int) -> None:
    """Release a legal hold."""
    found = get_object_or_404(Hold, programme=retention.operated(call.user, programme), pk=hold)
    retention.release_hold(found, by=call.user)


@routes.get(f"{_RETENTION}/purge/", PurgePreviewOut)
def preview_purge(call: Call, programme: str) -> Any:
    """See what a purge would remove."""
    return Preview(retention.operated(call.user, programme))


@routes.post(f"{_RETENTION}/purge/", PurgeOut, takes=PurgeIn, scope=Scope.DECIDE)
def create_purge(call: Call, programme: str) -> Any:
    """Order the purge that you have previewed. It cannot be undone."""
    return order_purge(retention.operated(call.user, programme), by=call.user, token=call.data["token"])
