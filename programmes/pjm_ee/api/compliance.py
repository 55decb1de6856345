from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Id, In, Out, Query, Year, one_of
from api.v1.common import NamedOut
from api.v1.submissions import HistoryEntryOut
from calculations.years import DeliveryYear
from programmes.pjm_ee import access
from programmes.pjm_ee.addback.report import AddBackReport
from programmes.pjm_ee.api.commitments import EeCommitmentOut
from programmes.pjm_ee.compliance import exports, replacements
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import FinalValue, Replacement
from programmes.pjm_ee.programme import ROLES, submitted_resources
from programmes.shared.downloads import csv_download

routes = Routes("PJM efficiency: compliance")


class EeFinalValueOut(Out):
    set_by = s.ChoiceField(FinalValue.Source.values, source="source")
    reference = s.CharField()
    nominated_mw = Amount()
    capacity_performance_mw = Amount()
    reason = s.CharField()
    set_at = s.DateTimeField()


class EePositionOut(Out):
    period = s.ChoiceField(Replacement.Period.values)
    days = s.IntegerField()
    icap_mw = s.FloatField()
    ucap_mw = s.FloatField()
    committed_mw = s.FloatField()
    replacement_mw = s.FloatField()
    shortfall_mw = s.FloatField()
    surplus_mw = s.FloatField()
    deficiency_rate = s.FloatField(allow_null=True, help_text="In $/MW-day.")
    charge = s.FloatField(allow_null=True, help_text="An estimate, in dollars.")


class EeStandingOut(Out):
    """A resource in one delivery year."""

    resource = NamedOut()
    provider = NamedOut(source="resource.organisation")
    year = Year()
    basis = s.CharField(help_text="What its values rest on.")
    final = EeFinalValueOut(source="finals.final", allow_null=True)
    audited = EeFinalValueOut(source="finals.audited", allow_null=True, help_text="By an audit after June 1.")
    relieved_at = s.DateTimeField(source="relief.elected_at", allow_null=True)
    commitments = EeCommitmentOut(many=True)
    positions = EePositionOut(many=True, help_text="Empty until the year's factors are entered.")


class EeStandingQuery(Query):
    year = Year()
    resource = Id()


class EeYearQuery(Query):
    year = Year(required=True)


class EeProposedReplacementOut(Out):
    giver = s.IntegerField(source="giver_id")
    taker = s.IntegerField(source="taker_id")
    year = Year()
    period = s.ChoiceField(Replacement.Period.values)
    ucap_mw = Amount()


class EeReplacementOut(EeProposedReplacementOut):
    id = s.IntegerField()


class EeReplacementIn(In):
    giver = Id(help_text="The resource with a surplus.")
    taker = Id()
    year = Year()
    period = s.ChoiceField(Replacement.Period.values)
    ucap_mw = Amount()


class EeAddBackFiguresOut(Out):
    addback_mw = s.FloatField(allow_null=True)
    adjusted_requirement_mw = s.FloatField(allow_null=True)
    buy_mw = s.FloatField(allow_null=True)


class EeAddBackLineOut(Out):
    auction = s.IntegerField(source="auction.pk")
    area = s.CharField()
    inside = s.CharField()
    requirement_mw = s.FloatField(allow_null=True)
    approved_mw = s.FloatField()
    cleared_mw = s.FloatField(allow_null=True)
    november = EeAddBackFiguresOut()
    october = EeAddBackFiguresOut()


class EeAddBackOut(Out):
    obstacle = s.CharField(help_text="Why there are no figures, if there are none.")
    ratio = s.FloatField(allow_null=True)
    ratio_years = s.ListField(child=s.CharField(), help_text="Those that it is taken from, unless it was entered.")
    replacement_ratio = s.FloatField(allow_null=True, help_text="Used from 2016/17 to 2018/19, once it is entered.")
    lines = EeAddBackLineOut(many=True)
    replacement_limits = s.DictField(child=s.FloatField(allow_null=True), allow_null=True)
    frr_increases = s.DictField(child=Amount())
    relieved = s.DictField(child=Amount())


def _ledger(call: Call, year: DeliveryYear | None) -> Ledger:
    """A token acts for one organization, so it has one."""
    return access.ledgers(call.user, year)[0]


@routes.listing("pjm-ee/standings/", EeStandingOut, query=EeStandingQuery)
def list_ee_standings(call: Call) -> Any:
    """List each resource's values against its commitments: your own or, as the operator, everybody's."""
    resource = call.query.get("resource")
    return [each for each in _ledger(call, call.query.get("year")) if resource in (None, each.resource.pk)]


@routes.download("pjm-ee/seasonal-values/", query=EeYearQuery)
def download_ee_seasonal_values(call: Call) -> Any:
    """Download a year's ICAP values by period, as CSV, as the operator."""
    ROLES.require_operator(call.user)
    year = call.query["year"]
    return csv_download(f"seasonal-values-{year}", exports.SEASONAL, exports.seasonal_rows(Ledger(year=year)))


@routes.get("pjm-ee/add-back/", EeAddBackOut, query=EeYearQuery)
def get_ee_add_back(call: Call) -> Any:
    """Read a year's add-back, as the operator."""
    ROLES.require_operator(call.user)
    return AddBackReport(call.query["year"])


@routes.listing("pjm-ee/resources/<int:resource>/history/", HistoryEntryOut)
def list_ee_resource_history(call: Call, resource: int) -> Any:
    """List what has happened to a resource, newest first."""
    operating = ROLES.is_operator(call.user)
    seen = get_object_or_404(submitted_resources() if operating else access.own_resources(call.user), pk=resource)
    return access.history_of(seen, call.user)


@routes.listing("pjm-ee/proposed-replacements/", EeProposedReplacementOut, query=EeYearQuery)
def list_ee_proposed_replacements(call: Call) -> Any:
    """List the replacements that would leave you the least charge."""
    ROLES.require_providers(call.user)
    return replacements.proposals(list(_ledger(call, call.query["year"])))


@routes.listing("pjm-ee/replacements/", EeReplacementOut, query=EeYearQuery)
def list_ee_replacements(call: Call) -> Any:
    """List the replacements on record."""
    return [each for each, _ in _ledger(call, call.query["year"]).replacements]


@routes.create("pjm-ee/replacements/", EeReplacementOut, takes=EeReplacementIn)
def create_ee_replacement(call: Call) -> Any:
    """Cover one resource's shortfall from another's surplus."""
    ROLES.require_providers(call.user)
    resources = {name: one_of(access.own_resources(call.user), call.data[name], name) for name in ("giver", "taker")}
    return replacements.replace_capacity(by=call.user, **call.data | resources)


@routes.delete("pjm-ee/replacements/<int:replacement>/")
def delete_ee_replacement(call: Call, replacement: int) -> None:
    """Take a replacement back."""
    made = access.own_replacement(call.user, replacement)
    replacements.undo_replacement(made, by=call.user)
