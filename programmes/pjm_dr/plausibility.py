"""Plans, registrations and events against what is already known of their resources."""

from collections.abc import Iterator

from django.db.models import Sum

from calculations.methods.demand.fields import folded
from calculations.results import Values
from programmes.pjm_dr.models import Commitment
from programmes.pjm_dr.programme import FORM, PLAN, REPORT
from reviews.plausibility.findings import doubt, power
from reviews.plausibility.yardsticks import (
    Stated,
    Yardstick,
    approved,
    held_against,
    known_values,
    last_plan,
    mw_of,
    stated,
    year_before,
)
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier
from submissions.traits.selectors import described


def plan_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    """Existing sites may come from another provider, so there can be more of them than it has registered."""
    for line in dossier.lines:
        forms = known_values(dossier, line.resource, FORM.key)[-1:]
        registered = [approved("above_registered", each, "summer_mw", rise="plan_growth") for each in forms]
        grown = last_plan(dossier, line, PLAN.key, ["nominated_mw"])
        yield from grown or held_against(dossier, stated(line, "existing_mw"), registered)


def registrations_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    """A plan for the year says what to expect, however much that differs from the year before."""
    for line in dossier.lines:
        plans = [
            each
            for each in known_values(dossier, line.resource, PLAN.key)
            if each.occasion.year == dossier.content.year
        ]
        known = year_before(dossier, line.resource, FORM.key, "summer_mw")
        if plans:
            largest = max(plans, key=lambda each: mw_of(each, "nominated_mw") or 0)
            known = [
                approved("above_plan", largest, "nominated_mw", rise="plan_excess"),
                *(each._replace(rise="") for each in known),
            ]
        yield from held_against(dossier, stated(line, "summer_mw"), known)


def commitment_registered(dossier: Dossier) -> Iterator[TaskFinding]:
    """Several forms can serve one commitment, so only an excess is reported."""
    ids = [each.id for each in dossier.content.resources]
    held = Commitment.objects.filter(resource__in=ids, auction__year=dossier.content.year).order_by()
    committed = dict(held.values_list("resource").annotate(Sum("ucap_mw")))
    for line in dossier.lines:
        mw = float(committed.get(line.resource.id, 0))
        known = Yardstick("above_commitment", "that it has committed", mw, rise="commitment_excess")
        yield from held_against(dossier, stated(line, "summer_ucap_mw"), [known])


def performance_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    """Events differ in whom they call, so a month is scaled by its commitment. A shortfall has its charge."""
    for line in dossier.lines:
        figure, owed = stated(line, "average_mw"), stated(line, "commitment_mw")
        if not figure or not owed or figure.mw <= owed.mw:
            continue
        known = [Yardstick("above_commitment", "that it owed", owed.mw, rise="commitment_excess")]
        yield from held_against(dossier, figure, [*known, *_at_best_so_far(dossier, owed)])


def _at_best_so_far(dossier: Dossier, owed: Stated) -> Iterator[Yardstick]:
    month = dossier.content.month
    shares = {
        each.occasion: (mw_of(each, "average_mw") or 0) / committed
        for each in known_values(dossier, owed.resource, REPORT.key)
        if month and each.occasion.month and 0 < (month - each.occasion.month).days <= 366
        if (committed := mw_of(each, "commitment_mw"))
    }
    if shares:
        best = max(shares, key=shares.__getitem__)
        words = f"that its best month of the past year, {best}, would lead one to expect"
        yield Yardstick("unlike_last_month", words, owed.mw * max(shares[best], 1), rise="year_rise")


def loads_as_registered(dossier: Dossier) -> Iterator[TaskFinding]:
    """A meter that reads too low earns a Firm Service Level its whole value."""
    most = dossier.rules["peak_load_ratio"]
    for each in described(dossier):
        meters = {folded(one.id): one for one in each.traits.of_input("meter")}
        customers = dict(_customers((each.record.request or {}).get("registrations", [])))
        odd = [
            (customer["peak_load_contribution_kw"] / 1000, name, meter.peak_kw / 1000)
            for name, customer in customers.items()
            if (meter := meters.get(folded(name)) or (meters.get("") if len(customers) == 1 else None))
            if meter.hours >= 24 * 7 and customer["peak_load_contribution_kw"]
            if not 1 / most < meter.peak_kw / _registered_peak(customer, meter.peak_kw) < most
        ]
        if odd:
            registered, name, peak = max(odd)
            more = f" {len(odd) - 1:,} more are as far from theirs." if len(odd) > 1 else ""
            message = (
                f"The highest hour of “{name}” is {power(peak)}, but its peak load contribution is {power(registered)}."
                f"{more} Check the meter, its unit and its multiplier."
            )
            yield doubt("unlike_facility_load", message, sum(mw for mw, *_ in odd), each.record)


def _customers(registrations: list[Values]) -> Iterator[tuple[str, Values]]:
    """By the names of their meters."""
    for registration in registrations:
        for each in registration.get("customers") or [registration]:
            yield each.get("meter") or each.get("id") or each.get("account") or "", each


def _registered_peak(customer: Values, peak_kw: float) -> float:
    """The summer's or the winter's, whichever is nearer."""
    peaks = filter(None, (customer["peak_load_contribution_kw"], customer.get("winter_peak_load_kw")))
    return float(min(peaks, key=lambda kw: abs(kw - peak_kw)))
