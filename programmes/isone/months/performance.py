"""What resources have reported, and what they owe."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.models import F, QuerySet

from calculations.charts.spec import Chart, Plot
from calculations.methods.isone.months import Month
from calculations.years import DeliveryYear
from programmes.isone.plans.approved import Plans
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.values.selectors import Value, ValuesInForce
from submissions.dossiers import Dossier
from submissions.models import DecidedValue, Resource, Revision
from submissions.selectors import approved_values, stands
from submissions.states import IN_REVIEW


def months_of(year: DeliveryYear) -> list[Month]:
    return [Month(year.start) + ahead for ahead in range(12)]


def owes_report(resource: Resource, month: Month, plans: Plans) -> bool:
    """§3.1: while an approved asset is in service. Without assets, from the start of its first commitment period.

    One that was brought in owes nothing for the months that it reported outside the portal.
    """
    plan, first = plans.governing(resource.pk, month.year), plans.reports_from(resource.pk)
    has_begun = bool((plan and plan.submission.year <= month.year) or (first and first <= month.first))
    if not has_begun and (first or not plan):
        return False
    if assets := resource.isone_assets.all():
        return any(asset.counts_in(month) for asset in assets)
    return has_begun


def monthly_reports() -> QuerySet[Revision]:
    """Those that stand, being approved or in review; the latest month first."""
    ours = Revision.objects.filter(stands(), submission__programme=PROGRAMME, submission__kind_key=MONTHLY)
    return ours.select_related("submission").order_by("-submission__month", "-pk")


def report_for(resource: Resource, month: Month) -> Revision | None:
    return monthly_reports().filter(resources=resource, submission__month=month.first).first()


def undecided_reports(resource: Resource) -> QuerySet[Revision]:
    in_review = monthly_reports().filter(submission__state__in=IN_REVIEW, submission__revision=F("pk"))
    return in_review.filter(resources=resource).defer("content_json")


class ApprovedMonth:
    """A resource's values for one month, by their keys. Each one's `approved` is the figure in force."""

    in_force: Value | None = None

    def __init__(self, value: DecidedValue) -> None:
        self.resource, self.decision, self.revision = value.resource, value.decision, value.decision.revision
        self.month: date | None = self.revision.submission.month
        self.values: dict[str, DecidedValue] = {}

    @property
    def has_value(self) -> bool:
        return any(each.approved is not None for each in self.values.values())


def approved_months(resource_ids: Iterable[int], **filters: object) -> list[ApprovedMonth]:
    """The latest first. `filters` are on the submission."""
    on_submission = {f"decision__revision__submission__{name}": value for name, value in filters.items()}
    values = (
        approved_values()
        .filter(resource__in=resource_ids, decision__revision__submission__kind_key=MONTHLY, **on_submission)
        .select_related("resource__organisation", "decision__revision__submission")
        .defer("decision__findings", "decision__revision__content_json")
        .order_by("-decision__revision__submission__month", "resource__name", "pk")
    )
    months: dict[tuple[int, int], ApprovedMonth] = {}
    for value in values:
        months.setdefault((value.decision_id, value.resource_id), ApprovedMonth(value)).values[value.key] = value
    in_force = ValuesInForce(
        programme=PROGRAMME, families=[MONTHLY], resources=values.values("resource"), unfiled=False
    )
    found = []
    for month in months.values():
        if (now := in_force.resting_on(month.revision.pk, month.resource.pk)) is not None:
            month.in_force = now
            for key, each in month.values.items():
                each.approved = now.get(key) if now.has_moved else each.approved
            found.append(month)
    return found


class UnreportedMonth:
    """In the shape of an `ApprovedMonth`, one with no approval here: at zero for want of a report, or brought in."""

    revision, has_value = None, True

    def __init__(self, value: Value) -> None:
        self.resource, self.month, self.in_force = value.resource, value.occasion.month, value
        self.values = {
            key: DecidedValue(resource=value.resource, key=key, approved=each) for key, each in value.figures.items()
        }


def valued_months(resource_ids: Iterable[int], **filters: Any) -> list[ApprovedMonth | UnreportedMonth]:
    """The approved months and, at zero, the unreported ones. The latest first; `filters` are `year` and `month`."""
    values = ValuesInForce(programme=PROGRAMME, families=[MONTHLY], resources=resource_ids, **filters)
    months: list[ApprovedMonth | UnreportedMonth] = [*approved_months(resource_ids, **filters)]
    months += (
        UnreportedMonth(each) for each in values if each.figures and not (each.approval and each.approval.revision)
    )
    return sorted(
        sorted(months, key=lambda each: each.resource.name), key=lambda each: each.month or date.min, reverse=True
    )


def future_capacity(resource: Resource) -> list[Chart]:
    """The chart from an efficiency resource's latest report."""
    report = monthly_reports().filter(resources=resource).first()
    results = [each.result for each in Dossier.of_revision(report).workings if each.result] if report else []
    plots = (chart for result in results for chart in result.charts if isinstance(chart, Plot))
    return [plot for plot in plots if plot.subject == ("future_capacity", resource.name)]
