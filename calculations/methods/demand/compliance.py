"""One registration's compliance in an event or a test."""

from calculations.calendars.windows import hour_name
from calculations.charts.spec import Plot
from calculations.findings import note
from calculations.methods.demand.charts import event_chart
from calculations.methods.demand.fields import PROGRAMME
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.methods.demand.performance import Assessor, Performance, PerformanceInputs, note_part_hours
from calculations.methods.demand.registrations import Registration
from calculations.readers.meters import read_load
from calculations.results import Values
from calculations.run import Run
from calculations.years import DeliveryYear


class ComplianceInputs(PerformanceInputs):
    registration: Registration


def compliance(inputs: ComplianceInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, DeliveryYear.holding(inputs.event.start.date()))
    load = Load(read_load(inputs.meter, run))
    own = Load(read_load(inputs.comparison, run)) if inputs.comparison else None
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


def _show_working(performance: Performance, load: Load, run: Run) -> None:
    for hour in performance.hours:
        formula = f"{hour.terms.peak_formula} − load × loss factor"
        terms = {"load_kw": hour.load_kw, **hour.terms.inputs}
        if hour.comparison_kw is not None:
            formula = f"min((comparison load − load) × loss factor, {formula}), at least 0"
            terms["comparison_kw"] = hour.comparison_kw
        label = f"Reduction in the hour from {hour_name(hour.start)}"
        run.step(label, hour.reduction_kw, formula=formula, inputs=terms, unit="kW", rule=COMPLIANCE, where=load.where)
    show_average(performance, run)


def show_average(performance: Performance, run: Run) -> None:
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
