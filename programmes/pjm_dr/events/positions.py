"""Where providers stand in one event."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import F, QuerySet

from calculations.charts.spec import Chart, Plot
from calculations.results import Values
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.events.reach import Places
from programmes.pjm_dr.events.reports import reports
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import PROGRAMME, REPORT
from programmes.pjm_dr.results import calculation_id
from reviews.values.selectors import Value, ValuesInForce
from submissions.models import Calculation, Submission


class Position(NamedTuple):
    """Where a provider stands in one event, by its last submitted report."""

    provider: Organisation
    report: Submission | None
    nettings: list[Values]
    charts: list[Chart]
    zeros: Sequence[Value] = ()
    """Its resources that stand at zero for the month, for want of a report."""


def positions_in(dispatch: Dispatch, providers: QuerySet[Organisation]) -> list[Position]:
    """Of those of the providers that it reached."""
    reached = providers.filter(pk__in=list(Places(dispatch.occasion.year).reached_by(dispatch)))
    month = reports().filter(month=dispatch.occasion.month, organisation__in=reached).select_related("revision")
    filed = {report.organisation_id: report for report in month.order_by(F("revision").asc(nulls_first=True), "pk")}
    ids = {pk: calculation_id(report.revision) for pk, report in filed.items() if report.revision}
    calculations = Calculation.objects.in_bulk([pk for pk in ids.values() if pk])
    wanted: dict[str, Any] = {
        "year": dispatch.occasion.year,
        "month": dispatch.occasion.month,
        "organisations": [each.pk for each in reached],
    }
    zeros = [
        each
        for each in ValuesInForce(programme=PROGRAMME, families=[REPORT.key], **wanted)
        if each.figures and not each.approval
    ]
    return [
        _position(dispatch, provider, filed.get(provider.pk), calculations.get(ids.get(provider.pk)))._replace(
            zeros=[each for each in zeros if each.resource.organisation_id == provider.pk]
        )
        for provider in reached
    ]


def _position(
    dispatch: Dispatch, provider: Organisation, report: Submission | None, calculation: Calculation | None
) -> Position:
    result = calculation.result if calculation else None
    name = dispatch.name_in(calculation.request["events"]) if calculation else None
    if result is None or result.refused or name is None:
        return Position(provider, report, [], [])
    nettings = [row for row in result.values["events"] if name in row["calls"]]
    subjects = {("event", row["event"]) for row in nettings}
    charts: list[Chart] = [chart for chart in result.charts if isinstance(chart, Plot) and chart.subject in subjects]
    return Position(provider, report, nettings, charts)
