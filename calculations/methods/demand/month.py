"""A provider's month: each event and test by itself, and what they add up to for each resource (Schedule 6 §K)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta

import pandas as pd

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import hour_on
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.demand.accounts import check_accounts
from calculations.methods.demand.areas import Netting, by_area
from calculations.methods.demand.commitments import COMMITMENT, Committed
from calculations.methods.demand.customers import gathered
from calculations.methods.demand.dispatches import Dispatch, Registered
from calculations.methods.demand.event import EventInputs, hourly_table, measured, netted
from calculations.methods.demand.fields import PROGRAMME, Name
from calculations.methods.demand.loads import COMPLIANCE, Event
from calculations.methods.demand.meters import Meters
from calculations.methods.demand.products import Obligations, Product
from calculations.methods.demand.records import Placed
from calculations.methods.demand.reductions import Performance
from calculations.methods.demand.registrations import Registration
from calculations.methods.demand.resources import Resource
from calculations.methods.market.ucap import check_base_capacity
from calculations.readers.meters.spans import Span
from calculations.readers.sources import Sources
from calculations.requests import Day, Factor, Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear

_FIGURES = ("average_kw", "commitment_kw", "position_kw", "shortfall_kw")
_SHOWN = ("event", "id", "average_kw", "commitment_kw", "position_kw", "allocated_shortfall_kw")
"""The table of registrations has the rest."""


class Missing(Inputs):
    registration: Name
    reason: Name
    customer: Name | None = None
    """The meter of one of its several customers. The whole registration when absent."""
    day: Day | None = None
    """That on which the event starts. Every event of the month when absent."""
    start: time | None = None
    """On the Eastern clock, where the day has several events."""

    def is_for(self, call: Dispatch) -> bool:
        return self.day in (None, call.start.date()) and self.start in (None, call.start.time())


class MonthInputs(Inputs):
    year: DeliveryYear
    events: list[Dispatch] = []
    earlier_events: list[Dispatch] = []
    """Their days are no like days for the registrations that they reached."""
    registrations: list[Registered] = []
    resources: list[Resource] = []
    commitments: list[Committed] = []
    """As the operator has them on record. A resource with any is held to them."""
    without_capacity_performance: list[Name] = []
    """The resources that are judged on an event's average, and netted apart from the others."""
    with_base_capacity: list[Name] = []
    """They are judged and netted by the hour, though they have no Capacity Performance."""
    winter_weather_factor: Factor | None = None
    meter: Sources
    comparison: Sources | None = None
    without_data: list[Missing] = []
    one_minute_data: bool = False

    def product_of(self, resource: str | None) -> Product:
        if resource in self.with_base_capacity:
            return Product.BASE_CAPACITY
        return Product.OTHER if resource in self.without_capacity_performance else Product.CAPACITY_PERFORMANCE


def month(inputs: MonthInputs, run: Run) -> Values:
    inputs = inputs.model_copy(update={"registrations": _checked(inputs, run)})
    registrations = _dispatched(inputs, run)
    _note_stated_commitments(inputs, registrations, run)
    if inputs.with_base_capacity:
        check_base_capacity(inputs.year, run)
    meters = Meters.read(inputs.meter, inputs.comparison, [*registrations], run, _span_needed(inputs, run))
    assessed: list[tuple[Netting, Values]] = []
    performances: list[Performance] = []
    for netting in _nettings(inputs, registrations):
        name, steps, charts = netting.name, len(run.steps), len(run.charts)
        each = [one for turn in netting.turns() for one in _measure(inputs, *turn, meters, run)]
        values = netted(each, netting.hourly, netting.window, meters, run)
        run.steps[steps:] = [step.model_copy(update={"label": f"{name}. {step.label}"}) for step in run.steps[steps:]]
        run.charts[charts:] = [
            chart.model_copy(update={"title": f"{name}. {chart.title}", "subject": ("event", name)})
            for chart in run.charts[charts:]
        ]
        assessed.append((netting, values))
        performances += each
    if not (table := hourly_table(performances)).empty:
        run.tables["hourly"] = table
    rows = [{"event": netting.name, **row} for netting, values in assessed for row in values["registrations"]]
    run.tables["registrations"] = pd.DataFrame(rows)
    return {
        "events": [
            {"event": netting.name, "hours": len(values["hours"])}
            | {key: values[key] for key in _FIGURES}
            | {"calls": [call.name for call in netting.calls]}
            for netting, values in assessed
        ],
        "resources": [_resource(each.name, assessed, run) for each in inputs.resources],
        "registrations": [{key: row.get(key) for key in _SHOWN} for row in rows],
    }


def _span_needed(inputs: MonthInputs, run: Run) -> Span:
    """The events' days and, before them, those that a comparison load and its test can reach."""
    rules, spare = run.rules(PROGRAMME, inputs.year), timedelta(days=8)
    back = timedelta(days=rules["baseline_window_days"] + rules["baseline_test_days"])
    first, last = min(each.start for each in inputs.events), max(each.end for each in inputs.events)
    return int((first - back - spare).timestamp()), int((last + spare).timestamp())


def _checked(inputs: MonthInputs, run: Run) -> list[Registered]:
    """Each with its resource and its zone, which a lone resource need not repeat."""
    zones = {each.name: each.zone for each in inputs.resources}
    placed = []
    for number, each in enumerate(inputs.registrations):
        resource = each.resource or (min(zones) if len(zones) == 1 else each.part_of or each.id)
        filled = each.model_copy(update={"resource": resource, "zone": each.zone or zones.get(resource)})
        placed.append(Placed(filled, f"registrations.{number}"))
    placed = gathered(placed, run)
    check_accounts(placed, run, Registered.overlaps)
    return [each.record for each in placed]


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
    _check_missing(inputs, called, run)
    run.stop_on_errors()
    return called


def _check_missing(inputs: MonthInputs, called: list[Registered], run: Run) -> None:
    customers = {(each.id, meter) for each in called if each.customers for meter in each.meters}
    for number, each in enumerate(inputs.without_data):
        where = f"without_data.{number}"
        if each.customer and (each.registration, each.customer) not in customers:
            message = f"Registration {each.registration} has no customer with the meter {each.customer}."
            run.report(error("unknown_customer", message, where=where))
        if not any(map(each.is_for, inputs.events)):
            message = "No event or test of this month starts then, so this entry changes nothing."
            run.report(warning("unknown_event", message, where=where))


def _note_stated_commitments(inputs: MonthInputs, registrations: list[Registered], run: Run) -> None:
    on_record = {each.resource for each in inputs.commitments}
    if unknown := sorted(on_record - {each.resource for each in inputs.registrations if each.resource}):
        message = f"No registration is linked to {listed(unknown)}, so its commitment is in no event's position."
        run.report(warning("commitment_unregistered", message, rule=COMMITMENT, where="commitments"))
    if stated := [each.id for each in registrations if each.committed_kw is not None and each.resource in on_record]:
        message = f"The operator's record of commitments holds, and not the committed kW given for {listed(stated)}."
        run.report(note("stated_commitment_unused", message, rule=COMMITMENT, where="registrations"))


def _nettings(inputs: MonthInputs, registrations: list[Registered]) -> Iterator[Netting]:
    """§K nets Base Capacity and Capacity Performance by the hour over an area, and the rest over each whole event."""
    groups = [(calls, True) for calls in by_area(inputs.events)] + [([call], False) for call in inputs.events]
    for calls, hourly in sorted(groups, key=lambda group: min(map(inputs.events.index, group[0]))):
        alike = [each for each in registrations if inputs.product_of(each.resource).hourly == hourly]
        if reaching := [call for call in calls if any(map(call.reaches, alike))]:
            yield Netting(reaching, alike, hourly)


def _measure(
    inputs: MonthInputs, call: Dispatch, reached: list[Registered], meters: Meters, run: Run
) -> list[Performance]:
    rules = run.rules(PROGRAMME, DeliveryYear.holding(call.start.date()))
    called: list[Registration] = [
        each.model_copy(update={"notice_minutes": call.notice_minutes.get(each.id)}) for each in reached
    ]
    missing = [each for each in inputs.without_data if each.is_for(call)]
    request = EventInputs(
        meter=inputs.meter,
        event=Event(start=call.start, end=call.end),
        notified=call.notified,
        registrations=called,
        winter_weather_factor=inputs.winter_weather_factor,
        one_minute_data=inputs.one_minute_data,
        without_data=[each.registration for each in missing if not each.customer],
        customers_without_data=[each.customer for each in missing if each.customer],
    )
    others = [each for each in (*inputs.earlier_events, *inputs.events) if each.start != call.start]
    event_days: dict[str, list[date]] = defaultdict(list)
    for each in inputs.registrations:
        event_days[each.id] += [day for other in others if other.reaches(each) for day in other.days]
    linked = [each for each in inputs.registrations if each.holds_at(call.start)]
    obligations = Obligations(linked, inputs.product_of, inputs.winter_weather_factor, rules, run, inputs.commitments)
    return measured(
        request, called, _with_comparisons_of(call, called, meters, run), obligations, rules, run, event_days
    )


def _with_comparisons_of(call: Dispatch, called: list[Registration], meters: Meters, run: Run) -> Meters:
    """§K(ii): a comparison load is one event's. Without any hour of its days, the portal's is used for that event."""
    hours = range(hour_on(call.days[0], 0), hour_on(call.days[-1], 24), HOUR)
    given = [each.id for each in called if each.id in meters.own]
    own = {name: meters.own[name] for name in given if any(hour in meters.own[name].kw for hour in hours)}
    if others := [name for name in given if name not in own]:
        message = (
            f"{call.name}: your comparison load has no hour of its day for {listed(others)}, so the portal's is used."
        )
        run.report(warning("comparison_of_portal", message, rule=f"{COMPLIANCE}(ii)", where="comparison"))
    return meters._replace(own=own)


def _hours_called(name: str, netting: Netting, values: Values) -> int:
    """Those of the netting's hours in which a call reached the resource."""
    own = [each for each in netting.registrations if each.resource == name]
    touched = {hour for call in netting.calls if any(map(call.reaches, own)) for hour in call.hours}
    return sum(int(hour["start"].timestamp()) in touched for hour in values["hours"])


def _resource(name: str, assessed: list[tuple[Netting, Values]], run: Run) -> Values:
    """Compliance is event by event, so one event's surplus never lessens another's shortfall."""
    shares = [(len(each["hours"]), row) for _, each in assessed for row in each["resources"] if row["resource"] == name]
    hours = sum(_hours_called(name, *each) for each in assessed)
    kwh = {key: math.fsum(count * row[key] for count, row in shares) for key in _FIGURES}
    terms = {"hours": [count for count, _ in shares], "shortfall_kw": [row["shortfall_kw"] for _, row in shares]}
    formula = "Σ over the events of its share of the net shortfall × the hours that count"
    run.step(f"{name}: shortfall", kwh["shortfall_kw"], formula=formula, inputs=terms, unit="kWh", rule=COMPLIANCE)
    means = {key: kwh[key] / hours if hours else None for key in ("average_kw", "commitment_kw", "position_kw")}
    return {"resource": name, "hours": hours, **means, "shortfall_kwh": kwh["shortfall_kw"]}
