from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Amount, Anything, Out
from api.v1.common import NamedOut
from api.v1.lookups import found
from reviews.impact import selectors
from reviews.impact.models import Impact, ImpactReport

routes = Routes("Impact reports")


class ImpactReportOut(Out):
    """Of a change of a parameter or, where it names none, of an upgrade of the engine."""

    id = s.IntegerField()
    title = s.CharField(source="__str__")
    engine_version = s.CharField()
    programme = s.CharField(allow_blank=True)
    parameter = s.CharField(source="parameter_name", allow_blank=True)
    by_year = Anything(help_text="The parameter's value before and after, for each year in which it changes.")
    asked_at = s.DateTimeField()
    saved_at = s.DateTimeField(allow_null=True, help_text="When the change of the parameter was made.")


class ImpactTotalOut(Out):
    standing = s.ChoiceField(Impact.Standing.values)
    programme_name = s.CharField()
    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    submissions = s.IntegerField()
    rise = Amount()
    fall = Amount()


class ImpactCostOut(Out):
    """Estimated dollars that the providers would lose (`rise`) and gain (`fall`)."""

    about = s.CharField(help_text="The standing, or the year.")
    number = s.IntegerField(help_text="Of submissions, or of resources.")
    rise = Amount()
    fall = Amount()


class ImpactSummaryOut(Out):
    report = ImpactReportOut()
    under_way = s.BooleanField(source="status.under_way")
    complete = s.BooleanField(source="status.complete", help_text="False while it is under way, or if a job failed.")
    total = s.IntegerField(source="status.total")
    examined = s.IntegerField(source="status.examined")
    moving = s.IntegerField(source="status.moving")
    totals = ImpactTotalOut(many=True)
    costs = ImpactCostOut(many=True, help_text="By standing, were the moved values approved.")
    yearly_costs = ImpactCostOut(many=True, help_text="By year, from the parameter itself at the values in force.")


class MoveOut(Out):
    """The resource and its figures are null unless you review the revision."""

    key = s.CharField(source="spec.key")
    unit = s.CharField(source="spec.unit")
    change = Amount()
    loses_value = s.BooleanField()
    resource = s.IntegerField(source="whole.resource", allow_null=True)
    before = Amount(source="whole.before", allow_null=True)
    after = Amount(source="whole.after", allow_null=True)


class ImpactOut(Out):
    reference = s.CharField(source="impact.submission.reference")
    revision = s.IntegerField(source="impact.revision.number", allow_null=True, help_text="Null for a draft.")
    provider = NamedOut(source="impact.submission.organisation")
    standing = s.ChoiceField(Impact.Standing.values, source="impact.standing")
    refusal = s.CharField(allow_blank=True)
    cost = Amount(source="impact.cost", allow_null=True, help_text="Dollars, were the moved values approved.")
    moves = MoveOut(many=True)


def _report(call: Call, report: int) -> ImpactReport:
    return found(selectors.reports_for(call.user).filter(pk=report).first())


@routes.listing("impact-reports/", ImpactReportOut)
def list_impact_reports(call: Call) -> Any:
    """List the reports of what upgrades and changes of parameters move, newest first. They are the operator's."""
    if not selectors.reads_reports(call.user):
        raise PermissionDenied
    return selectors.reports_for(call.user)


@routes.get("impact-reports/<int:report>/", ImpactSummaryOut)
def get_impact_report(call: Call, report: int) -> Any:
    """Read how far the workers have come with a report, and its totals."""
    impacts = selectors.impacts_for(call.user, chosen := _report(call, report))
    costs = {"costs": selectors.costs_by_standing(impacts), "yearly_costs": selectors.costs_by_year(chosen)}
    return costs | {
        "report": chosen,
        "status": selectors.status_of(chosen, impacts),
        "totals": selectors.totals(impacts),
    }


@routes.listing("impact-reports/<int:report>/impacts/", ImpactOut)
def list_impacts(call: Call, report: int) -> Any:
    """List the drafts and revisions whose calculated values would move. A signed record never does."""
    moving = selectors.impacts_for(call.user, _report(call, report)).filter(moved=True)
    return Mapped(moving, partial(selectors.shown_to, call.user))
