from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Month, Out, Query
from programmes.isone.api.assets import RESOURCE, require_participant
from programmes.isone.models import Obligation
from programmes.isone.obligations.entering import USUAL_SOURCE, enter_obligation
from programmes.isone.obligations.selectors import priced_resources

routes = Routes("ISO New England: Capacity Supply Obligations")


class IsoneObligationOut(Out):
    resource = s.IntegerField(source="resource_id")
    month = Month()
    source = s.CharField()  # type: ignore[assignment]
    mw = Amount()
    price = Amount(help_text="In $/kW-month.")
    by_iso = s.BooleanField(help_text="What the ISO entered, only the ISO changes.")


class IsoneEnteredOut(Out):
    changed = s.IntegerField(help_text="How many months.")


class IsoneObligationIn(In):
    first_month = Month()
    last_month = Month(required=False)
    mw = Amount(max_digits=9, decimal_places=3, help_text="Below zero if it was shed. Zero removes it.")
    price = Amount(min_value=0, max_digits=6, decimal_places=3, required=False, help_text="In $/kW-month.")
    source = s.CharField(max_length=60, required=False, help_text=f"“{USUAL_SOURCE}” when absent.")  # type: ignore[assignment]


class IsoneObligationQuery(Query):
    resource = Id()
    month = Month()


@routes.listing("isone/obligations/", IsoneObligationOut, query=IsoneObligationQuery)
def list_isone_obligations(call: Call) -> Any:
    """List your obligations or, as the ISO, every provider's. A table of them loads as `isone-obligations`."""
    require_participant(call)
    seen = Obligation.objects.filter(resource__in=priced_resources(call.user))
    return seen.filter(**call.query).order_by("resource", "month", "source")


@routes.put(f"{RESOURCE}/obligations/", IsoneEnteredOut, takes=IsoneObligationIn)
def set_isone_obligation(call: Call, resource: int) -> Any:
    """Enter an obligation for a month or a run of months, in place of any of the same source."""
    found = get_object_or_404(priced_resources(call.user), pk=resource)
    return {"changed": enter_obligation(found, by=call.user, **call.data)}
