from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Day, Flag, Id, In, Keyed, Moment, Out, Query, Text, Version, among
from calculations.calendars.windows import Window
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.market.selectors import RulesInForce
from programmes.coned_nws import access, models
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.projects.agreements import agreements_of

routes = Routes("Con Edison non-wires")
_CALL = "coned-nws/calls/<int:call_id>"
_TAKING_PART = (*FILING_ROLES, Role.REVIEWER)


class NwsAgreementOut(Out):
    resource = s.IntegerField(source="project.pk")
    resource_name = s.CharField(source="project.name")
    reference = s.CharField(source="revision.submission.reference")
    technology = s.ChoiceField(["storage", "generation"], source="method")
    capacity_kw = Amount()
    years = s.ListField(child=s.IntegerField(), help_text="Terms for a later year take over from then on.")
    terms = Keyed()


class NwsCallOut(Out):
    id = s.IntegerField()
    resource = s.IntegerField(source="project_id")
    kind = s.ChoiceField(models.Call.Kind.values)
    day = s.DateField()
    start = s.DateTimeField()
    end = s.DateTimeField()
    has_window = s.BooleanField(help_text="True for a battery's event, whose hours can be changed.")
    adjusted_kw = Amount(allow_null=True)
    notified_at = s.DateTimeField(allow_null=True)
    note = s.CharField()
    flags = s.SerializerMethodField()
    cancelled_at = s.DateTimeField(allow_null=True)
    version = s.IntegerField()

    def get_flags(self, call: models.Call) -> list[str]:
        rules = self.context.setdefault("rules", RulesInForce())
        return call.flags(rules(PROGRAMME, DeliveryYear(call.day.year)))


class NwsCallQuery(Query):
    resource = Id(source="project")
    kind = s.ChoiceField(models.Call.Kind.values)
    since = Day(source="day__gte")
    until = Day(source="day__lte")
    standing = Flag(source="cancelled_at__isnull", help_text="True for those that have not been canceled.")


class NwsHoursIn(In):
    """Hours of the Eastern clock."""

    start = s.IntegerField(min_value=0, max_value=23)
    end = s.IntegerField(min_value=1, max_value=24)

    def validate(self, given: dict[str, int]) -> Hours:
        return Hours(given["start"], given["end"])


class _Declaration(In):
    resources = s.ListField(child=Id(), max_length=1000, source="projects")
    note = Text(required=False, max_length=2000)


class NwsRestrictedDayIn(_Declaration):
    day = Day()
    notified_at = Moment(required=False, help_text="Only if the participant was told earlier, by other means.")


class NwsEventIn(NwsRestrictedDayIn):
    hours = NwsHoursIn(required=False, help_text="The batteries' call window; without it, the overload period.")
    adjusted_kw = Amount(required=False, max_digits=13, decimal_places=3, help_text="For one battery.")


class NwsOutageIn(_Declaration):
    start = Moment()
    end = Moment()

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        start, end = given.pop("start"), given.pop("end")
        if end.timestamp() <= start.timestamp():
            raise s.ValidationError({"end": "The end must come after the start."})
        return given | {"outage": Window(start=start, end=end)}


class NwsCancellationIn(In):
    version = Version()
    reason = Text(max_length=2000, help_text="The participant is told this.")


class NwsWindowIn(NwsCancellationIn):
    day = Day()
    hours = NwsHoursIn()
    adjusted_kw = Amount(allow_null=True, max_digits=13, decimal_places=3)
    notified_at = Moment(required=False)


def _declare(call: Call, declare: Any) -> Any:
    projects = among(access.reviewed_projects(access.require_utility(call.user)), call.data["projects"], "resources")
    with fields_named(_our_name):
        return declare(by=call.user, **call.data | {"projects": projects})


def _our_name(field: str) -> str:
    return {"projects": "resources", "start_hour": "hours.start", "end_hour": "hours.end"}.get(field, field)


@routes.listing("coned-nws/agreements/", NwsAgreementOut, roles=_TAKING_PART)
def list_nws_agreements(call: Call) -> Any:
    """List the approved terms of the projects that you run or review."""
    return agreements_of(access.seen_projects(call.user))


@routes.listing("coned-nws/calls/", NwsCallOut, query=NwsCallQuery, roles=_TAKING_PART)
def list_nws_calls(call: Call) -> Any:
    """List the events, restricted charging days and outages, latest first."""
    return models.Call.objects.filter(project__in=access.seen_projects(call.user), **call.query).reverse()


@routes.create("coned-nws/events/", NwsCallOut, many=True, takes=NwsEventIn)
def declare_nws_event(call: Call) -> Any:
    """Declare an NWS Event, as the utility. Each project gets a call."""
    return _declare(call, declaring.declare_event)


@routes.create("coned-nws/restricted-days/", NwsCallOut, many=True, takes=NwsRestrictedDayIn)
def declare_nws_restricted_day(call: Call) -> Any:
    """Declare a Restricted Charging Day, as the utility."""
    return _declare(call, declaring.declare_restricted_day)


@routes.create("coned-nws/outages/", NwsCallOut, many=True, takes=NwsOutageIn)
def declare_nws_outage(call: Call) -> Any:
    """Record an outage, as the utility."""
    return _declare(call, declaring.declare_outage)


@routes.get(f"{_CALL}/", NwsCallOut)
def get_nws_call(call: Call, call_id: int) -> Any:
    """Read a call."""
    return get_object_or_404(models.Call, project__in=access.seen_projects(call.user), pk=call_id)


@routes.put(f"{_CALL}/window/", NwsCallOut, takes=NwsWindowIn)
def set_nws_window(call: Call, call_id: int) -> Any:
    """Change a battery's call window, as the utility."""
    with fields_named(_our_name):
        return declaring.change_window(get_nws_call(call, call_id), by=call.user, **call.data)


@routes.post(f"{_CALL}/cancel/", NwsCallOut, takes=NwsCancellationIn)
def cancel_nws_call(call: Call, call_id: int) -> Any:
    """Cancel a call, as the utility."""
    return declaring.cancel(get_nws_call(call, call_id), by=call.user, **call.data)
