"""The compliance report: which events it must cover, and what the portal puts in its calculation."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import F, Q, QuerySet

from calculations.calendars.eastern import end_of, start_of
from calculations.charts.spec import Chart
from calculations.findings import error
from calculations.methods.demand.loads import COMPLIANCE
from calculations.results import Values
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, User
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import Dispatch, NoticeRequest, Registration
from programmes.pjm_dr.programme import PROGRAMME, REPORT
from programmes.pjm_dr.registrations.entering import approved_registrations
from programmes.pjm_dr.results import calculation_id, request_of
from reviews.decisions import guards
from reviews.verdicts import Approved
from submissions.calculating.suppliers import suppliers
from submissions.checks.registry import Flag, checks, flag
from submissions.dossiers import Dossier
from submissions.drafts.analyses import add_analysis
from submissions.drafts.starting import start_submission
from submissions.models import Calculation, Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import require_filer
from submissions.states import State

_LOOKING_BACK = timedelta(days=366)
"""Well beyond the like days of a comparison load, and those of its test of fitness."""


def visible_dispatches(*providers: Organisation | int) -> QuerySet[Dispatch]:
    """A test of one provider is no business of the others."""
    return Dispatch.objects.filter(Q(provider=None) | Q(provider__in=providers))


def live_dispatches(provider: Organisation | int | None = None) -> QuerySet[Dispatch]:
    """Those that can reach the provider or, without one, anybody."""
    return (visible_dispatches(provider) if provider else Dispatch.objects.all()).filter(cancelled_because="")


class Places:
    """Where a year's approved registrations lie. One query serves any number of events."""

    def __init__(self, year: DeliveryYear, provider: Organisation | int | None = None) -> None:
        registrations = approved_registrations(provider).filter(revision__submission__year=year)
        columns = ("resource__organisation", "resource", "zone", "has_winter")
        self._places = list(registrations.values_list(*columns).order_by().distinct())

    def reached_by(self, dispatch: Dispatch) -> dict[int, set[int]]:
        """The resources that it dispatches, by provider."""
        reached = defaultdict(set)
        for provider, resource, zone, has_winter in self._places:
            if dispatch.provider_id in (None, provider) and dispatch.as_input.covers(zone, has_winter=has_winter):
                reached[provider].add(resource)
        return dict(reached)


def dispatches_in(occasion: Occasion, provider: int) -> list[Dispatch]:
    """The month's events and tests that reached the provider."""
    first, last = occasion.anchors["month_start"], occasion.anchors["month_end"]
    found, places = live_dispatches(provider), Places(occasion.year, provider)
    return [
        each for each in found.filter(start__gte=start_of(first), start__lt=end_of(last)) if places.reached_by(each)
    ]


def reports() -> QuerySet[Submission]:
    return Submission.objects.filter(programme=PROGRAMME, kind_key=REPORT.key).exclude(state=State.WITHDRAWN)


@transaction.atomic
def start_report(provider: Organisation, occasion: Occasion, *, by: User) -> Submission:
    """The month's report, with every resource that was dispatched. If one is begun, that one."""
    require_filer(by, provider, PROGRAMME)
    Organisation.objects.select_for_update(no_key=True).get(pk=provider.pk)
    if begun := reports().filter(organisation=provider, month=occasion.month).first():
        return begun
    places = Places(occasion.year, provider)
    resources = {pk for each in dispatches_in(occasion, provider.pk) for pk in places.reached_by(each)[provider.pk]}
    if not resources:
        raise Refusal(f"None of your registrations was dispatched in {occasion}.", code="none_dispatched")
    title, covered = f"Events and tests of {occasion}", Resource.objects.filter(pk__in=resources)
    report = start_submission(provider, REPORT, occasion, by=by, title=title, resources=covered)
    add_analysis(report, "loads", by=by)
    return report


def _registrations(report: Submission) -> QuerySet[Registration]:
    return approved_registrations(report.organisation_id).filter(revision__submission__year=report.year)


def _as_json(dispatch: Dispatch) -> Values:
    return dispatch.as_input.model_dump(mode="json", exclude={"notice_minutes"})


def _events(report: Submission) -> list[Values]:
    """Each with the exceptions that were in force when its notice was given (§A.2)."""
    requests = NoticeRequest.objects.filter(pk__in=_registrations(report).values("notice_request"))
    known = list(requests.prefetch_related("steps"))
    return [
        _as_json(event)
        | {"notice_minutes": {each.registration: each.minutes for each in known if each.in_force_at(event.notified_at)}}
        for event in dispatches_in(report.occasion, report.organisation_id)
    ]


def _earlier_events(report: Submission) -> list[Values]:
    first = start_of(report.occasion.anchors["month_start"])
    earlier = live_dispatches(report.organisation_id).filter(start__gte=first - _LOOKING_BACK, start__lt=first)
    return [_as_json(each) for each in earlier]


def _averaged(report: Submission) -> list[str]:
    without = _registrations(report).filter(capacity_performance=False)
    return sorted(set(without.values_list("resource__name", flat=True)))


_SUPPLIED = {
    "events": _events,
    "earlier_events": _earlier_events,
    "registrations": lambda report: list(_registrations(report).values_list("terms", flat=True)),
    "without_capacity_performance": _averaged,
}
for _name, _supply in _SUPPLIED.items():
    suppliers[f"pjm_dr.{_name}"] = lambda given, supply=_supply: supply(given.submission)  # type: ignore[misc]


@guards.register("pjm_dr.events_covered")
def events_covered(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """A report that was signed before an event was declared or cancelled no longer says what happened."""
    request = request_of(dossier)
    if any(request.get(name) != supply(dossier.submission) for name, supply in _SUPPLIED.items()):
        message = (
            "The events or the provider's registrations have changed since this report was signed. "
            "Deny it, so that the provider can correct it."
        )
        raise Refusal(message, code="events_changed", rule=COMPLIANCE)


@checks.register("pjm_dr.comparison_named")
def comparison_named(dossier: Dossier) -> Iterator[Flag]:
    """§K(ii): a provider's own comparison load comes with its method."""
    section, request = dossier.content.section("comparison"), request_of(dossier)
    if request and section.given["own"] is not None and section.given["own"] != ("comparison" in request):
        message = (
            "You say that you give a comparison load of your own, but none is uploaded."
            if section.given["own"]
            else "A comparison load of your own is uploaded. Answer yes, and name its method."
        )
        yield flag(error("comparison_unnamed", message, rule=section.rule), section)


class Position(NamedTuple):
    """Where a provider stands in one event, by its last submitted report."""

    provider: Organisation
    report: Submission | None
    nettings: list[Values]
    charts: list[Chart]


def positions_in(dispatch: Dispatch, providers: QuerySet[Organisation]) -> list[Position]:
    """Of those of the providers that it reached."""
    reached = providers.filter(pk__in=list(Places(dispatch.occasion.year).reached_by(dispatch)))
    month = reports().filter(month=dispatch.occasion.month, organisation__in=reached).select_related("revision")
    filed = {report.organisation_id: report for report in month.order_by(F("revision").asc(nulls_first=True), "pk")}
    ids = {pk: calculation_id(report.revision) for pk, report in filed.items() if report.revision}
    calculations = Calculation.objects.in_bulk([pk for pk in ids.values() if pk])
    return [
        _position(dispatch, provider, filed.get(provider.pk), calculations.get(ids.get(provider.pk)))
        for provider in reached
    ]


def _position(
    dispatch: Dispatch, provider: Organisation, report: Submission | None, calculation: Calculation | None
) -> Position:
    result = calculation.result if calculation else None
    # One that was cancelled and declared again with another end has the same name, and other figures.
    declared = _as_json(dispatch).items()
    covered = calculation and any(declared <= each.items() for each in calculation.request["events"])
    if result is None or result.refused or not covered:
        return Position(provider, report, [], [])
    names = (str(dispatch), f"{dispatch}, without Capacity Performance")
    nettings = [row for row in result.values["events"] if row["event"] in names]
    charts = [chart for chart in result.charts if chart.title.startswith(tuple(f"{name}. " for name in names))]
    return Position(provider, report, nettings, charts)
