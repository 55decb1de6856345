"""Plans and months against what is already known of their resources."""

from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Sum

from calculations.methods.isone.months import Month
from programmes.isone.models import Obligation
from programmes.isone.programme import MONTHLY, PLAN
from reviews.plausibility.findings import doubt, mw_in, power
from reviews.plausibility.yardsticks import (
    Stated,
    Yardstick,
    approved,
    each_once,
    held_against,
    known_values,
    last_plan,
    mw_of,
    stated,
    year_before,
)
from submissions.checks.findings import TaskFinding
from submissions.dossiers import Dossier, ResourceValues
from submissions.traits.selectors import described

_PERFORMANCE, _SEASONS = "performance_mw", ("summer_mw", "winter_mw")
_AS_ACCEPTED = 1.05
"""A month this near the last accepted one is no news, though both are above the plan."""


def plan_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    for line in dossier.lines:
        nameplate = [_nameplate(line)]
        yield from each_once(each for key in _SEASONS for each in held_against(dossier, stated(line, key), nameplate))
        yield from last_plan(dossier, line, PLAN, _SEASONS)


def month_as_known(dossier: Dossier) -> Iterator[TaskFinding]:
    for line in dossier.lines:
        if (figure := stated(line, _PERFORMANCE)) and (season := _season(dossier, Month.parse(dossier.content.month))):
            yield from held_against(dossier, figure, _yardsticks(dossier, line, figure, season))


def obligation_met(dossier: Dossier) -> Iterator[TaskFinding]:
    """A resource may well give more than it has sold, and a small shortfall has its price."""
    held = Obligation.objects.filter(resource__in=[each.id for each in dossier.content.resources])
    that_month = held.filter(month=dossier.submission.occasion.anchors["month_start"]).order_by()
    obliged: dict[int, Decimal] = dict(that_month.values_list("resource").annotate(Sum("mw")))
    for line in dossier.lines:
        mw = float(obliged.get(line.resource.id, 0))
        known = Yardstick("below_commitment", "of its Capacity Supply Obligation", mw, fall="period_fall")
        yield from held_against(dossier, stated(line, "with_losses_mw"), [known])


def _season(dossier: Dossier, month: Month) -> str | None:
    return season[0] if (season := month.season(dossier.rules)) else None


def _yardsticks(dossier: Dossier, line: ResourceValues, figure: Stated, season: str) -> Iterator[Yardstick]:
    """Summer and winter differ, so a month is held only against others of its season."""
    resource, month, rules = line.resource, Month.parse(dossier.content.month), dossier.rules
    recent = [
        each
        for each in known_values(dossier, resource, MONTHLY)
        if (month + -12).first <= (other := Month.parse(each.occasion.month)).first < month.first
        if _season(dossier, other) == season and each.get(_PERFORMANCE) is not None
    ]
    levels = [mw_of(each, _PERFORMANCE) or 0 for each in recent]
    plans = known_values(dossier, resource, PLAN)
    plan = next(iter([each for each in plans if each.occasion.year <= month.year][-1:] or plans), None)
    if plan and not (levels and figure.mw <= levels[-1] * _AS_ACCEPTED):
        yield approved("above_plan", plan, f"{season}_mw", rise="plan_excess")
    # Efficiency grows towards its plan as measures go in, and any resource may return to a level that it has had.
    planned = (plan and mw_of(plan, f"{season}_mw")) or 0
    growing = resource.given["measure_type"] == "efficiency" and figure.mw <= planned * _AS_ACCEPTED
    explained = growing or figure.mw <= max(levels, default=0) * (1 + rules["month_rise"])
    previous = [
        approved("unlike_last_month", each, _PERFORMANCE, rise="month_rise", fall="period_fall")
        for each in recent
        if each.occasion.month == (month + -1).first
    ]
    for each in (*previous, *year_before(dossier, resource, MONTHLY, _PERFORMANCE)):
        yield each._replace(rise="") if explained else each
    yield _nameplate(line)


def _nameplate(line: ResourceValues) -> Yardstick:
    mw = line.resource.given.get("nameplate_mw")
    return Yardstick("above_nameplate", "on the nameplate", float(mw) if mw else None, rise="nameplate_excess")


def readings_possible(dossier: Dossier) -> Iterator[TaskFinding]:
    """A facility cannot send out more than it generates, nor shed more than it ever draws."""
    margin = 1 + dossier.rules["nameplate_excess"]
    for each in described(dossier):
        if not each.resource or not (mw := mw_in(each.values)):
            continue
        output, load = (
            sum(one.peak_kw for one in each.traits.of_input(name)) / 1000 for name in ("meter", "reporting")
        )
        export = -sum(one.lowest_kw for one in each.traits.of_input("facility_load")) / 1000
        if output and export > output * margin:
            message = f"The facility sent out up to {power(export)}, but its generation never passed {power(output)}."
            yield doubt("above_facility_load", message, mw, each.record)
        if load and mw > load and "population" not in (each.record.request or {}):
            message = f"The reduction of {power(mw)} is more than the facility drew in any hour, at most {power(load)}."
            yield doubt("above_facility_load", f"{message} Check the baseline.", mw - load, each.record)
