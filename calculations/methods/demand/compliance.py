"""One registration's compliance in an event or a test."""

from dataclasses import replace
from math import isfinite

from calculations.calendars.windows import hour_name
from calculations.charts.spec import Plot
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.demand.accounts import check_accounts
from calculations.methods.demand.charts import event_chart
from calculations.methods.demand.fields import PROGRAMME
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.methods.demand.performance import Assessor, PerformanceInputs, note_part_hours
from calculations.methods.demand.records import Placed
from calculations.methods.demand.reductions import Hour, Performance
from calculations.methods.demand.registrations import Registration
from calculations.methods.market.ucap import check_base_capacity
from calculations.readers.meters import read_load
from calculations.readers.sources import Source
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear


class ComplianceInputs(PerformanceInputs):
    registration: Registration


def compliance(inputs: ComplianceInputs, run: Run) -> Values:
    year, registration = DeliveryYear.holding(inputs.event.start.date()), inputs.registration
    rules = run.rules(PROGRAMME, year)
    check_accounts([Placed(registration, "registration")], run)
    run.stop_on_errors()
    if inputs.base_capacity:
        check_base_capacity(year, run)
    load = _load_of(registration, inputs.meter, run)
    own = _load_of(registration, inputs.comparison, run) if inputs.comparison else None
    if own and inputs.registration.type == "fsl":
        message = "A Firm Service Level is measured from the peak load, so the comparison load is not used."
        run.report(note("comparison_unused", message, rule=COMPLIANCE))
    note_part_hours(inputs.event, rules, run)
    performance = Assessor(inputs, rules, run).assess(inputs.registration, inputs.event, load, own)
    figures = performance.figures()
    if performance.hours:
        _show_working(performance, load, run)
        run.charts.append(load_chart(performance, inputs.event, load))
    return figures | {"hours": [hour.values() for hour in performance.hours], "baseline": performance.baseline}


def _load_of(registration: Registration, sources: list[Source], run: Run) -> Load:
    """Every meter in the files is the registration's, unless it has customers, which name their own."""
    meters, names = read_load(sources, run), registration.meters
    if not registration.customers:
        return Load(meters)
    if len(set(names)) < len(names):
        message = f"Several customers of registration {registration.id} name one meter. A meter's load counts once."
        raise InputRefused(error("shared_meter", message, rule=COMPLIANCE, where="registration"))
    if len(names) == 1 and not any(series.id for series in meters):
        return Load([replace(series, id=names[0]) for series in meters])
    if spare := [series for series in meters if series.id not in names]:
        message = f"Not used, as no customer has it: {listed([each.id or 'a meter with no name' for each in spare])}."
        run.report(warning("unmatched_meter", message, where=spare[0].where))
    return Load([series for series in meters if series.id in names] or meters)


def _show_working(performance: Performance, load: Load, run: Run) -> None:
    for hour in performance.hours:
        label = f"Reduction in the hour from {hour_name(hour.start)}"
        for each in hour.customers:
            _show_reduction(f"Registration {each.terms.registration.id}. {label}", each, load, run)
        _show_reduction(label, hour, load, run)
    show_average(performance, run)


def _show_reduction(label: str, hour: Hour, load: Load, run: Run) -> None:
    formula = f"{hour.terms.peak_formula} − load × loss factor"
    terms: Values = {"load_kw": hour.load_kw, **hour.terms.inputs}
    if hour.customers:
        formula, terms = "Σ the customers' reductions", {"reduction_kw": [each.reduction_kw for each in hour.customers]}
    elif hour.comparison_kw is not None:
        formula = f"min((comparison load − load) × loss factor, {formula}), at least 0"
        terms["comparison_kw"] = hour.comparison_kw
    run.step(label, hour.reduction_kw, formula=formula, inputs=terms, unit="kW", rule=COMPLIANCE, where=load.where)


def show_average(performance: Performance, run: Run) -> None:
    for hour in (each for each in performance.hours if each.profiling > 1):
        run.step(
            f"Registration {performance.registration.id}: flat-profiled in the hour from {hour_name(hour.start)}",
            hour.profiled_kw,
            formula="reduction × 60 / dispatched minutes" + (", at most the peak" if isfinite(hour.most_kw) else ""),
            inputs={"reduction_kw": hour.reduction_kw, "minutes": hour.minutes},
            unit="kW",
            rule=COMPLIANCE,
        )
    run.step(
        f"Registration {performance.registration.id}: average reduction",
        performance.figures()["average_kw"],
        formula="mean of the hours that count",
        inputs={"reduction_kw": [hour.reduction_kw for hour in performance.hours]},
        unit="kW",
        rule=COMPLIANCE,
    )


def load_chart(performance: Performance, event: Event, load: Load) -> Plot:
    hours, figures, registration = performance.hours, performance.figures(), performance.registration
    if registration.type == "gld":
        baseline = {"Comparison load": {hour.start: hour.comparison_kw or 0.0 for hour in hours}}
    else:
        baseline = {
            "Peak load, at the meter": {hour.start: hour.terms.peak_kw / registration.loss_factor for hour in hours}
        }
    return event_chart(
        f"Registration {registration.id}",
        f"The reduction averaged {figures['average_kw']:,.1f} kW; {figures['commitment_kw']:,.1f} kW were committed.",
        event,
        load.kw,
        baseline | {"Load that meets the commitment": {hour.start: hour.target_kw for hour in hours}},
    )
