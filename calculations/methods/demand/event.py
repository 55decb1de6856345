"""A whole event or test: every dispatched registration of a provider, and its net position."""

from collections.abc import Mapping
from datetime import UTC, date, timedelta

import pandas as pd

from calculations.findings import InputRefused, error, note, warning
from calculations.methods.demand.charts import event_chart
from calculations.methods.demand.compliance import load_chart, show_average
from calculations.methods.demand.fields import PROGRAMME, Name, Zone, zones_holding
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.methods.demand.meters import Meters, require_own_meters
from calculations.methods.demand.performance import Assessor, PerformanceInputs, note_part_hours
from calculations.methods.demand.position import by_hour, net_position
from calculations.methods.demand.products import Obligations
from calculations.methods.demand.reductions import Performance
from calculations.methods.demand.registration_table import RegistrationsInputs, registrations_of
from calculations.methods.demand.registrations import Registration
from calculations.methods.market.ucap import check_base_capacity
from calculations.requests import Moment
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear

_MOST_CHARTS = 12


class EventInputs(PerformanceInputs, RegistrationsInputs):
    zones: list[Zone] = []
    """Those dispatched; all when empty."""
    notified: Moment | None = None
    """With it, a registration's hours start only once its notice has run."""
    without_data: list[Name] = []
    """Registrations whose load cannot be had. They keep their commitment and get no credit."""


def event(inputs: EventInputs, run: Run) -> Values:
    year = DeliveryYear.holding(inputs.event.start.date())
    rules = run.rules(PROGRAMME, year)
    linked = registrations_of(inputs, rules, run)
    registrations = _dispatched(linked, inputs, run)
    if inputs.base_capacity:
        check_base_capacity(year, run)
    meters = Meters.read(inputs.meter, inputs.comparison, registrations, run)
    values, performances = assess_event(inputs, registrations, meters, rules, run, linked=linked)
    if not (table := hourly_table(performances)).empty:
        run.tables["hourly"] = table
    return values


def assess_event(
    inputs: EventInputs,
    registrations: list[Registration],
    meters: Meters,
    rules: Rules,
    run: Run,
    event_days: Mapping[str, list[date]] | None = None,
    linked: list[Registration] | None = None,
) -> tuple[Values, list[Performance]]:
    """`event_days` gives a registration its own, in place of the request's. `linked` has the undispatched too."""
    obligations = Obligations(
        linked or registrations, lambda _: inputs.product, inputs.winter_weather_factor, rules, run
    )
    performances = measured(inputs, registrations, meters, obligations, rules, run, event_days or {})
    return netted(performances, inputs.product.hourly, inputs.event, meters, run), performances


def measured(
    inputs: EventInputs,
    registrations: list[Registration],
    meters: Meters,
    obligations: Obligations,
    rules: Rules,
    run: Run,
    event_days: Mapping[str, list[date]],
) -> list[Performance]:
    require_own_meters(registrations)
    note_part_hours(inputs.event, rules, run)
    meters = meters.of(registrations)
    loads = {name: load for name, load in meters.loads.items() if name not in inputs.without_data}
    performances = []
    for done, registration in enumerate(registrations):
        run.progress(done / len(registrations), f"Registration {registration.id}")
        days = event_days.get(registration.id, inputs.event_days)
        assessor = Assessor(inputs.model_copy(update={"event_days": days}), rules, run, obligations)
        try:
            performances.append(_assess(registration, inputs, loads, meters.own, assessor))
        except InputRefused as refusal:
            run.report(*refusal.findings)
    run.stop_on_errors()
    return performances


def netted(performances: list[Performance], hourly: bool, window: Event, meters: Meters, run: Run) -> Values:
    values = net_position(performances, hourly, run)
    for row, performance in zip(values["registrations"], performances, strict=True):
        row["comparison"] = "portal" if performance.baseline else "provider" if row["id"] in meters.own else None
        row["baseline_fit"] = performance.baseline and performance.baseline["fit"]
    _draw(performances, window, meters.loads, values, run)
    return values


def _dispatched(registrations: list[Registration], inputs: EventInputs, run: Run) -> list[Registration]:
    if unknown := sorted(set(inputs.without_data) - {each.id for each in registrations}):
        raise InputRefused(
            error("unknown_registration", f"There is no registration {listed(unknown)}.", where="without_data")
        )
    if not inputs.zones:
        return registrations
    if unplaced := [each.id for each in registrations if not each.zone]:
        message = f"The event was called by zone, and no zone is given for {listed(unplaced)}."
        raise InputRefused(error("no_zone", message, where="registrations"))
    called = [each for each in registrations if each.zone and set(zones_holding(each.zone)) & set(inputs.zones)]
    if not called:
        raise InputRefused(
            error("none_dispatched", f"No registration lies in {listed(inputs.zones, joiner='or')}.", where="zones")
        )
    return called


def _assess(
    registration: Registration, inputs: EventInputs, loads: dict[str, Load], own: dict[str, Load], assessor: Assessor
) -> Performance:
    run, name = assessor.run, registration.id
    window = _after_notice(registration, inputs, assessor.rules)
    if window is None or not window.compliance_hours(assessor.rules):
        run.report(note("no_hours", f"Registration {name} was dispatched for no hour that counts.", rule=COMPLIANCE))
        return Performance(registration, [], inputs.product.hourly)
    if name in inputs.without_data:
        run.report(
            warning("no_data", f"Registration {name} is filed without load data and gets no credit.", rule=COMPLIANCE)
        )
    elif name not in loads:
        message = (
            f"The meter data has no meter named {listed(registration.meters, joiner='or')}, for registration {name}. "
            "Add its load, or list it as without data (without_data)."
        )
        raise InputRefused(error("no_load", message, rule=COMPLIANCE, where="meter"))
    performance = assessor.assess(registration, window, loads.get(name), own.get(name))
    show_average(performance, run)
    return performance


def _after_notice(registration: Registration, inputs: EventInputs, rules: Rules) -> Event | None:
    """§A.2: a registration owes its reduction from the end of its notice. None if the event is over by then."""
    if inputs.notified is None:
        return inputs.event
    notice = timedelta(minutes=registration.notice_minutes or rules["default_notice_minutes"])
    start = max(inputs.event.start.astimezone(UTC), inputs.notified.astimezone(UTC) + notice)
    return Event(start=start, end=inputs.event.end) if start < inputs.event.end else None


def hourly_table(performances: list[Performance]) -> pd.DataFrame:
    table = pd.DataFrame(
        {"registration": each.registration.id, **hour.values()} for each in performances for hour in each.hours
    )
    return table if table.empty else table.assign(start=pd.to_datetime(table["start"], utc=True))


def _draw(performances: list[Performance], window: Event, loads: dict[str, Load], values: Values, run: Run) -> None:
    """The provider's total, then the registrations with the worst positions."""
    if not values["hours"]:
        return
    totals = dict(zip(by_hour(performances), values["hours"], strict=True))
    reduction, commitment = (
        {start: row[name] for start, row in totals.items()} for name in ("profiled_kw", "commitment_kw")
    )
    description = f"The provider's net position is {values['position_kw']:+,.1f} kW."
    run.charts.append(
        event_chart("All registrations", description, window, reduction, {"Commitment": commitment}, "Reduction")
    )
    metered = [each for each in performances if each.hours and each.hours[0].load_kw is not None]
    for each in sorted(metered, key=lambda each: each.figures()["position_kw"])[:_MOST_CHARTS]:
        run.charts.append(load_chart(each, window, loads[each.registration.id]))
