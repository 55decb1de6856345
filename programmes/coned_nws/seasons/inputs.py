"""What the utility has confirmed and declared, as the inputs of a season's calculation."""

from functools import partial
from typing import Any

from calculations.calendars.eastern import as_eastern
from calculations.results import Values
from programmes.coned_nws.models import Call
from programmes.coned_nws.projects.agreements import agreement_for, overload_times
from programmes.coned_nws.selectors import standing_calls
from submissions.calculating.inputs import InputContext


def _term(name: str, project: int, year: int) -> Any:
    if not (agreement := agreement_for(project, year)):
        return None
    worked_out = {"overload": overload_times(agreement.terms), "capacity_kw": float(agreement.capacity_kw)}
    return (agreement.terms | worked_out).get(name)


def _calls(kind: Call.Kind, keys: tuple[str, ...], project: int, year: int) -> list[Values]:
    return [_described(call, keys) for call in standing_calls(project, year).filter(kind=kind)]


def _described(call: Call, keys: tuple[str, ...]) -> Values:
    facts = {
        "day": call.day.isoformat(),
        "start": as_eastern(call.start).isoformat(),
        "end": as_eastern(call.end).isoformat(),
        "notified": call.notified_at and as_eastern(call.notified_at).isoformat(),
        "adjusted_kw": call.adjusted_kw and float(call.adjusted_kw),
    }
    return {key: facts[key] for key in keys if facts[key]}


DECLARED = {
    "coned_nws.overload": partial(_term, "overload"),
    "coned_nws.capacity_kw": partial(_term, "capacity_kw"),
    "coned_nws.incentive_per_kw": partial(_term, "incentive_per_kw"),
    "coned_nws.deduction_per_kwh": partial(_term, "deduction_per_kwh"),
    "coned_nws.events": partial(_calls, Call.Kind.EVENT, ("start", "end", "notified", "adjusted_kw")),
    "coned_nws.event_days": partial(_calls, Call.Kind.EVENT, ("day", "notified")),
    "coned_nws.restricted_days": partial(_calls, Call.Kind.RESTRICTED, ("day", "notified")),
    "coned_nws.outages": partial(_calls, Call.Kind.OUTAGE, ("start", "end")),
}
"""By the input's name: a function of the project's id and the year."""


def _supply(name: str, given: InputContext) -> Any:
    claim = given.analysis.claim
    return DECLARED[name](claim.resource_id, given.submission.year.first) if claim else None


INPUTS = {name: partial(_supply, name) for name in DECLARED}
