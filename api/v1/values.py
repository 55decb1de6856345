from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Flag, Month, Out, Programme, Query, Year
from api.models import Scope
from api.v1.common import NamedOut, ReasonIn
from api.v1.lookups import found
from mvportal.accounts.models import FILING_ROLES, Role
from reviews.values import access, corrections, listing
from reviews.values.chains import steps_of
from reviews.values.facts import Cause
from reviews.values.previews import preview_of
from submissions.models import Resource

routes = Routes("Values in force")
_FACT = "resources/<int:resource>/facts/<slug:fact>"


class PeriodOut(Out):
    programme = s.CharField()
    year = Year()
    auction = s.IntegerField(source="auction.pk", allow_null=True)
    month = Month(allow_null=True)


class FigureInForceOut(Out):
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    value = Amount(source="figure")


class ConsequenceOut(Out):
    """An estimate."""

    resource = NamedOut()
    period = PeriodOut(source="occasion")
    label = s.CharField()  # type: ignore[assignment]
    shortfall = Amount(allow_null=True, help_text="Rounded up to the next 0.001.")
    unit = s.CharField(help_text="The shortfall's.")
    charge = Amount(allow_null=True, help_text="The dollars that the provider pays. Null where there is no rate.")
    payment = Amount(allow_null=True, help_text="The dollars that it is paid.")


class ValueInForceOut(Out):
    """What one resource is worth for one auction, year or month."""

    resource = NamedOut(source="value.resource")
    provider = NamedOut(source="value.resource.organisation")
    family = s.CharField(source="value.family", help_text="The kind of submission, or the family of kinds.")
    period = PeriodOut(source="value.occasion")
    figures = FigureInForceOut(source="value.shown", many=True, help_text="Empty where it has no value.")
    basis = s.ChoiceField(Cause.values, source="value.basis.cause", allow_null=True, help_text="What last shaped it.")
    reference = s.CharField(source="value.approval.reference", allow_null=True, help_text="Of the approved submission.")
    revision = s.IntegerField(source="value.approval.number", allow_null=True)
    consequences = ConsequenceOut(many=True)


class FactOut(Out):
    key = s.CharField(source="fact.key")
    cause = s.ChoiceField(Cause.values, source="fact.cause")
    title = s.CharField(source="fact.title")
    reason = s.CharField(source="fact.reason")
    at = s.DateTimeField(source="fact.at")
    figures = FigureInForceOut(source="after.shown", many=True, help_text="What was in force after it.")
    has_lapsed = s.BooleanField(help_text="True for one that no longer counts.")


class ValueWithFactsOut(ValueInForceOut):
    facts = FactOut(many=True, help_text="Oldest first.")


class ValueMoveOut(Out):
    resource = NamedOut(source="value.resource")
    family = s.CharField(source="value.family")
    period = PeriodOut(source="value.occasion")
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    before = Amount(allow_null=True)
    after = Amount(allow_null=True)


class ShiftOut(Out):
    before = ConsequenceOut()
    after = ConsequenceOut()


class PreviewOut(Out):
    """What the action would change. Nothing is recorded."""

    moves = ValueMoveOut(many=True)
    shifts = ShiftOut(many=True, help_text="Shortfalls and dollars. An outside reviewer is not shown these.")
    cost = Amount(help_text="How many dollars worse off the providers would be.")
    notes = s.ListField(child=s.CharField())


class ValueQuery(Query):
    programme = Programme()
    year = Year()
    needs_attention = Flag(help_text="True for those that are zero, short, charged or changed since their approval.")


def _seen(call: Call, resource: int) -> Resource:
    return get_object_or_404(access.resources_for(call.user), pk=resource)


@routes.listing("values/", ValueInForceOut, query=ValueQuery, roles=(Role.REVIEWER, *FILING_ROLES))
def list_values(call: Call) -> Any:
    """List the values in force: your own or, as the operator, everybody's."""
    if not listing.programmes_of(call.user):
        raise PermissionDenied
    wanted = dict(call.query)
    attention = wanted.pop("needs_attention", None)
    values = listing.values_for(call.user, **wanted)
    return [each for each in values if each.value.specs and attention in (None, each.needs_attention)]


@routes.listing("resources/<int:resource>/values/", ValueWithFactsOut)
def list_resource_values(call: Call, resource: int) -> Any:
    """List a resource's value in each period, with the facts that made it."""
    values = listing.of_resources([_seen(call, resource)], call.user)
    return [vars(each) | {"facts": steps_of(each.value)} for each in values if each.value.specs]


def _setting_aside(call: Call, seen: Resource, fact: str) -> Any:
    if not access.operates(call.user, seen):
        raise PermissionDenied
    found(corrections.find_audit(seen, fact))
    return partial(corrections.set_aside, seen, fact, by=call.user, **call.data)


@routes.post(f"{_FACT}/set-aside/", takes=ReasonIn, scope=Scope.DECIDE)
def set_audit_aside(call: Call, resource: int, fact: str) -> None:
    """Set aside an audit that should not count, as the operator. It stays on record."""
    _setting_aside(call, _seen(call, resource), fact)()


@routes.post(f"{_FACT}/set-aside/preview/", PreviewOut, takes=ReasonIn, scope=Scope.DECIDE)
def preview_setting_aside(call: Call, resource: int, fact: str) -> Any:
    """See what setting an audit aside would move."""
    seen = _seen(call, resource)
    return preview_of(_setting_aside(call, seen, fact), seen.programme, [seen.organisation_id], call.user)
