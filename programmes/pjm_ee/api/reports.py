from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Out
from api.v1.common import NamedOut
from api.v1.lookups import REVISION, SUBMISSION, own, readable
from api.v1.reviews import operated
from programmes.pjm_ee.api.compliance import EePositionOut
from programmes.pjm_ee.compliance.exposure import exposures
from programmes.pjm_ee.programme import REPORTS, is_one_of
from programmes.pjm_ee.reports.planned import Activity, Planned, Progress, planned
from submissions.dossiers import Dossier

routes = Routes("PJM efficiency: reports")


class EeExposureOut(Out):
    """A committed resource, were its report approved at the lower of the claimed and the calculated values."""

    resource = NamedOut()
    positions = EePositionOut(many=True, help_text="Empty until the year's factors are entered.")
    charge = s.FloatField(allow_null=True, help_text="An estimate, in dollars.")
    charge_without_report = s.FloatField(source="charge_at_zero", allow_null=True)


class EePlannedValueOut(Out):
    key = s.CharField()
    planned = Amount(help_text="As approved in the plan, in MW.")
    installed = Amount(allow_null=True, help_text="As the report's calculations give it, to the places of a claim.")


class EeActivityOut(Out):
    name = s.CharField()
    post_installation = s.BooleanField(source="is_post_installation", help_text="The final values depend on these.")
    due = s.DateField()
    completed_on = s.DateField(source="completed", allow_null=True)
    progress = s.ChoiceField(
        [each.name.lower() for each in Progress], help_text="One that is made_up was late in an earlier year."
    )

    def to_representation(self, activity: Activity) -> dict[str, Any]:
        return super().to_representation(activity) | {"progress": activity.progress.name.lower()}


class EePlanComparisonOut(Out):
    """One of a report's resources beside the plan that it is held to (Manual 18B §5.2.3)."""

    resource = NamedOut()
    plan = s.CharField(help_text="Its reference.")
    values = EePlannedValueOut(many=True)
    activities = EeActivityOut(many=True)


def _beside_plan(resource: Planned) -> dict[str, Any]:
    values = [
        {"key": spec.key, "planned": in_plan, "installed": None if calculated is None else spec.rounded(calculated)}
        for (spec, _, calculated), in_plan in zip(resource.line.figures, resource.plan.capacity, strict=False)
    ]
    plan = resource.plan.submission.reference
    return {"resource": resource.line.resource, "plan": plan, "values": values, "activities": resource.activities}


def _beside_plans(dossier: Dossier) -> list[dict[str, Any]]:
    return [_beside_plan(each) for each in planned(dossier)] if is_one_of(dossier, REPORTS) else []


@routes.listing(f"pjm-ee/{SUBMISSION}/draft/plan-comparisons/", EePlanComparisonOut)
def list_ee_draft_plan_comparisons(call: Call, reference: str) -> Any:
    """Set what a draft report has installed beside what was planned. Any other kind has nothing here."""
    return _beside_plans(Dossier.of_draft(own(call, reference)))


@routes.listing(f"pjm-ee/{REVISION}/plan-comparisons/", EePlanComparisonOut)
def list_ee_plan_comparisons(call: Call, reference: str, number: int) -> Any:
    """Set what a report's revision has installed beside what was planned."""
    return _beside_plans(Dossier.of_revision(readable(call, reference, number)))


@routes.listing(f"pjm-ee/{SUBMISSION}/draft/exposures/", EeExposureOut)
def list_ee_draft_exposures(call: Call, reference: str) -> Any:
    """See what a draft report would mean for your commitments. Any other kind has nothing here."""
    dossier = Dossier.of_draft(own(call, reference))
    return exposures(dossier) if is_one_of(dossier, REPORTS) else []


@routes.listing("pjm-ee/reviews/<slug:reference>/exposures/", EeExposureOut)
def list_ee_exposures(call: Call, reference: str) -> Any:
    """See what a report in review would mean for its commitments, as the operator. Once decided, see the standings."""
    report = operated(call, reference)
    if not (report.is_in_review and report.revision):
        return []
    dossier = Dossier.of_revision(report.revision)
    return exposures(dossier) if is_one_of(dossier, REPORTS) else []
