"""The compliance report: which events it must cover, and what the portal puts in its calculation."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from calculations.calendars.eastern import end_of, start_of
from calculations.findings import error, warning
from calculations.methods.demand.commitments import COMMITMENT
from calculations.methods.demand.dispatches import Term
from calculations.methods.demand.loads import COMPLIANCE
from calculations.methods.demand.products import Product
from calculations.results import Values
from mvportal.accounts.models import Organisation, User
from mvportal.refusals import Refusal
from programmes.pjm_dr.events.reach import Places, dispatches_in, live_dispatches
from programmes.pjm_dr.models import Commitment, Dispatch, Registration
from programmes.pjm_dr.programme import PROGRAMME, REPORT
from programmes.pjm_dr.registrations.terms import terms_of
from programmes.pjm_dr.results import request_of
from reviews.verdicts import Approved
from submissions.calculating.inputs import InputContext
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.drafts.analyses import add_analysis
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import require_filer
from submissions.states import State

_LOOKING_BACK = timedelta(days=366)
"""Well beyond the like days of a comparison load, and those of its test of fitness."""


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


def _terms(report: Submission) -> dict[int, Term]:
    """As they stood at the month's end, so that a later change leaves the report's request as it is."""
    return terms_of(report.year, report.organisation_id, before=end_of(report.occasion.anchors["month_end"]))


def _registrations(report: Submission) -> list[Values]:
    terms = {pk: term.model_dump(mode="json", exclude_none=True) for pk, term in _terms(report).items()}
    rows = Registration.objects.filter(revision__in=list(terms)).values_list("revision", "terms")
    return [registration | terms[revision] for revision, registration in rows]


def _events(report: Submission) -> list[Values]:
    """Each with the exceptions that were in force when its notice was given (§A.2)."""
    terms = _terms(report)
    asking = Registration.objects.filter(revision__in=list(terms), notice_request__isnull=False)
    known = [
        (each.notice_request, terms[each.revision_id])
        for each in asking.prefetch_related("notice_request__steps")
        if each.notice_request
    ]

    def exceptions(event: Dispatch) -> dict[str, int]:
        held = (request for request, term in known if term.holds_at(event.start))
        return {each.registration: each.minutes for each in held if each.in_force_at(event.notified_at)}

    events = dispatches_in(report.occasion, report.organisation_id)
    return [event.as_json | {"notice_minutes": exceptions(event)} for event in events]


def _earlier_events(report: Submission) -> list[Values]:
    first = start_of(report.occasion.anchors["month_start"])
    earlier = live_dispatches(report.organisation_id).filter(start__gte=first - _LOOKING_BACK, start__lt=first)
    return [each.as_json for each in earlier]


def _products(report: Submission) -> dict[str, Product]:
    """By resource. One whose commitment changed is judged for the whole month as it was in its first event."""
    terms, events = _terms(report), dispatches_in(report.occasion, report.organisation_id)
    registrations = Registration.objects.filter(revision__in=list(terms)).order_by("revision_id")
    rows = registrations.values_list("revision", "resource__name", "capacity_performance", "base_capacity").distinct()
    products: dict[str, Product] = {}
    for event in events:
        held = {name: Product.of(*flags) for pk, name, *flags in rows if terms[pk].holds_at(event.start)}
        products = held | products
    return products


def _averaged(report: Submission) -> list[str]:
    return sorted(name for name, product in _products(report).items() if product is Product.OTHER)


def _with_base_capacity(report: Submission) -> list[str] | None:
    """Left out of the request where there is none, as it is of those that were signed before it was a product."""
    return sorted(name for name, product in _products(report).items() if product is Product.BASE_CAPACITY) or None


def _commitments(report: Submission) -> list[Values] | None:
    """Without their prices, which move no figure here. Left out of the request where there is none."""
    cleared = Commitment.objects.filter(auction__year=report.year, resource__claims__submission=report)
    return [
        {"resource": each.resource.name, "product": each.product, "ucap_mw": float(each.ucap_mw), "frr": each.is_frr}
        for each in cleared.select_related("resource", "auction")
    ] or None


_SUPPLIED = {
    "commitments": _commitments,
    "events": _events,
    "earlier_events": _earlier_events,
    "registrations": _registrations,
    "without_capacity_performance": _averaged,
    "with_base_capacity": _with_base_capacity,
}


def _supply(name: str, given: InputContext) -> Any:
    return _SUPPLIED[name](given.submission)


INPUTS = {f"pjm_dr.{name}": partial(_supply, name) for name in _SUPPLIED}


def _facts(inputs: Values) -> Values:
    """Without the events' names, which are worded by the release that made the request."""
    return {name: inputs.get(name) for name in _SUPPLIED} | {
        name: [event | {"name": None} for event in inputs.get(name, [])] for name in ("events", "earlier_events")
    }


def events_covered(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """A report that was signed before an event was declared or canceled no longer says what happened."""
    request = request_of(dossier)
    today = {name: supply(dossier.submission) for name, supply in _SUPPLIED.items()}
    if _facts(request) != _facts(today):
        message = (
            "The events, or the provider's registrations or commitments, have changed since this report was signed. "
            "Deny it, so that the provider can correct it."
        )
        raise Refusal(message, code="events_changed", rule=COMPLIANCE)


def commitment_on_record(dossier: Dossier) -> Iterator[TaskFinding]:
    """§A.6: what a resource owes is the operator's record, and not the provider's word."""
    request = request_of(dossier)
    stated = {each.get("resource") for each in request.get("registrations", []) if "committed_kw" in each}
    unrecorded = stated - {each["resource"] for each in request.get("commitments", [])}
    for resource in dossier.content.resources:
        if resource.name in unrecorded:
            message = "The operator has no commitment on record, so it is held to the kW that its registrations state."
            yield flag(warning("commitment_stated", message, rule=COMMITMENT), resource)


def comparison_named(dossier: Dossier) -> Iterator[TaskFinding]:
    """§K(ii): a provider's own comparison load comes with its method."""
    section, request = dossier.content.section("comparison"), request_of(dossier)
    if request and section.given["own"] is not None and section.given["own"] != ("comparison" in request):
        message = (
            "You say that you give a comparison load of your own, but none is uploaded."
            if section.given["own"]
            else "A comparison load of your own is uploaded. Answer yes, and name its method."
        )
        yield flag(error("comparison_unnamed", message, rule=section.rule), section)
