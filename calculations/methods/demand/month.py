"""A provider's month: each event and test by itself, and what they add up to for each resource (Schedule 6 §K)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

import pandas as pd

from calculations.findings import InputRefused, error
from calculations.methods.demand.dispatches import Dispatch, Registered
from calculations.methods.demand.event import EventInputs, Meters, assess_event, hourly_table
from calculations.methods.demand.fields import PROGRAMME, Name
from calculations.methods.demand.loads import COMPLIANCE, Event
from calculations.methods.demand.performance import Performance
from calculations.methods.demand.registrations import Registration
from calculations.methods.demand.resources import Resource
from calculations.readers.sources import Sources
from calculations.requests import Inputs
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear

_FIGURES = ("average_kw", "commitment_kw", "position_kw", "shortfall_kw")
_SHOWN = ("event", "id", "average_kw", "commitment_kw", "position_kw", "allocated_shortfall_kw")
"""The table of registrations has the rest."""


class Missing(Inputs):
    registration: Name
    reason: Name


class MonthInputs(Inputs):
    year: DeliveryYear
    events: list[Dispatch] = []
    earlier_events: list[Dispatch] = []
    """Their days are no like days for the registrations that they reached."""
    registrations: list[Registered] = []
    resources: list[Resource] = []
    without_capacity_performance: list[Name] = []
    """The resources that are judged on an event's average, and netted apart from the others."""
    meter: Sources
    comparison: Sources | None = None
    without_data: list[Missing] = []
    one_minute_data: bool = False


def month(inputs: MonthInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    registrations = _dispatched(inputs, run)
    meters = Meters.read(inputs.meter, inputs.comparison, _one_of_each(registrations), run)
    assessed: list[tuple[str, Values]] = []
    performances: list[Performance] = []
    for name, dispatch, called, hourly in _nettings(inputs, registrations):
        steps, charts = len(run.steps), len(run.charts)
        values, each = _assess(inputs, dispatch, called, hourly, meters, rules, run)
        run.steps[steps:] = [step.model_copy(update={"label": f"{name}. {step.label}"}) for step in run.steps[steps:]]
        run.charts[charts:] = [
            chart.model_copy(update={"title": f"{name}. {chart.title}"}) for chart in run.charts[charts:]
        ]
        assessed.append((name, values))
        performances += each
    if not (table := hourly_table(performances)).empty:
        run.tables["hourly"] = table
    rows = [{"event": name, **row} for name, values in assessed for row in values["registrations"]]
    run.tables["registrations"] = pd.DataFrame(rows)
    return {
        "events": [
            {"event": name, "hours": len(values["hours"])} | {key: values[key] for key in _FIGURES}
            for name, values in assessed
        ],
        "resources": [_resource(each.name, [values for _, values in assessed], run) for each in inputs.resources],
        "registrations": [{key: row.get(key) for key in _SHOWN} for row in rows],
    }


def _dispatched(inputs: MonthInputs, run: Run) -> list[Registered]:
    called = [each for each in inputs.registrations if any(event.reaches(each) for event in inputs.events)]
    if not called:
        message = "No event or test of this month reached an approved registration, so there is nothing to report."
        raise InputRefused(error("none_dispatched", message, rule=COMPLIANCE, where="events"))
    if left_out := sorted({each.resource or each.id for each in called} - {each.name for each in inputs.resources}):
        message = f"The net position covers every resource that was dispatched. Add {listed(left_out)} to the report."
        run.report(error("resource_left_out", message, rule=COMPLIANCE, where="resources"))
    reached = [Counter(each.id for each in called if event.reaches(each)) for event in inputs.events]
    if repeated := sorted({name for ids in reached for name, count in ids.items() if count > 1}):
        message = f"Several registrations have the id {listed(repeated)}. Each needs its own."
        run.report(error("duplicate_registration", message, where="registrations"))
    if unknown := sorted({each.registration for each in inputs.without_data} - {each.id for each in called}):
        message = f"No registration named {listed(unknown)} was dispatched."
        run.report(error("unknown_registration", message, where="without_data"))
    run.stop_on_errors()
    return called


def _one_of_each(registrations: list[Registered]) -> list[Registration]:
    """For finding their meters. Of one that changed, the last; or the one that needs a comparison load."""
    return list({each.id: each for each in sorted(registrations, key=lambda each: each.type == "gld")}.values())


def _nettings(
    inputs: MonthInputs, registrations: list[Registered]
) -> Iterator[tuple[str, Dispatch, list[Registration], bool]]:
    """§K nets Capacity Performance by the hour, and the rest by itself over the whole event."""
    averaged = inputs.without_capacity_performance
    for dispatch in inputs.events:
        for hourly, name in ((True, dispatch.name), (False, f"{dispatch.name}, without Capacity Performance")):
            called: list[Registration] = [
                each for each in registrations if dispatch.reaches(each) and (each.resource in averaged) != hourly
            ]
            if called:
                yield name, dispatch, called, hourly


def _assess(
    inputs: MonthInputs,
    dispatch: Dispatch,
    called: list[Registration],
    hourly: bool,
    meters: Meters,
    rules: Rules,
    run: Run,
) -> tuple[Values, list[Performance]]:
    called = [each.model_copy(update={"notice_minutes": dispatch.notice_minutes.get(each.id)}) for each in called]
    request = EventInputs(
        meter=inputs.meter,
        event=Event(start=dispatch.start, end=dispatch.end),
        notified=dispatch.notified,
        registrations=called,
        capacity_performance=hourly,
        one_minute_data=inputs.one_minute_data,
        without_data=[each.registration for each in inputs.without_data],
    )
    others = [each for each in (*inputs.earlier_events, *inputs.events) if each is not dispatch]
    event_days: dict[str, list[date]] = defaultdict(list)
    for each in inputs.registrations:
        event_days[each.id] += [day for other in others if other.reaches(each) for day in other.days]
    return assess_event(request, called, meters, rules, run, event_days)


def _resource(name: str, events: list[Values], run: Run) -> Values:
    """Compliance is event by event, so one event's surplus never lessens another's shortfall."""
    shares = [(len(each["hours"]), row) for each in events for row in each["resources"] if row["resource"] == name]
    hours = sum(count for count, _ in shares)
    kwh = {key: math.fsum(count * row[key] for count, row in shares) for key in _FIGURES}
    terms = {"hours": [count for count, _ in shares], "shortfall_kw": [row["shortfall_kw"] for _, row in shares]}
    formula = "Σ over the events of its share of the net shortfall × the hours that count"
    run.step(f"{name}: shortfall", kwh["shortfall_kw"], formula=formula, inputs=terms, unit="kWh", rule=COMPLIANCE)
    means = {key: kwh[key] / hours if hours else None for key in ("average_kw", "commitment_kw", "position_kw")}
    return {"resource": name, "hours": hours, **means, "shortfall_kwh": kwh["shortfall_kw"]}
