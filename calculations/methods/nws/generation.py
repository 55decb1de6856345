"""Distributed generation: the summer's performance factor, and each event's."""

import math
from fractions import Fraction
from statistics import fmean

from calculations.findings import note, warning
from calculations.methods.nws import sections
from calculations.methods.nws.calls import (
    CalledDay,
    CalledDays,
    Capacity,
    ProjectInputs,
    Year,
    flag_outages,
    has_short_notice,
    is_assessed,
)
from calculations.methods.nws.charts import day_chart
from calculations.methods.nws.output import Output, read_output, summer_of
from calculations.methods.nws.periods import Summer
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import long_date
from calculations.years import DeliveryYear

_SUMMER = "Summer performance"


def underperformance_kw(average_kw: float, pledge_kw: float, threshold: float) -> float:
    """Below the threshold the whole gap to the pledge counts; at it or above, nothing does."""
    # The rule is a cliff, so a float's last digit must not push an exact 90% over it.
    return pledge_kw - average_kw if round(average_kw / pledge_kw, 12) < threshold else 0.0


class GenerationInputs(ProjectInputs):
    year: Year
    pledge_kw: Capacity
    event_days: CalledDays = []


def generation(inputs: GenerationInputs, run: Run) -> Values:
    rules = run.rules("coned-nws", DeliveryYear(inputs.year))
    output = read_output(inputs, rules, run)
    summer = summer_of(inputs.year, inputs, output, rules, run)
    values = _summer_performance(inputs, summer, output, rules, run)
    events = [_event(call, inputs, summer, output, rules, run) for call in inputs.event_days]
    output.report(sections.GENERATION_SUMMER, run)
    return values | {
        "events": events,
        "underperformance_kw": math.fsum(event["underperformance_kw"] for event in events if event["counted"]),
        "through": summer.through,
        "complete": summer.complete,
    }


def _summer_performance(inputs: GenerationInputs, summer: Summer, output: Output, rules: Rules, run: Run) -> Values:
    rule = sections.GENERATION_SUMMER
    qualified, counts = _qualified_hours(inputs, summer, output, rules)
    formula = "overload hours on weekdays − hours with a utility outage − the lowest share of the rest, rounded down"
    run.step("Qualified hours", len(qualified), formula=formula, inputs=counts, unit="hours", rule=rule)
    values = {"hours": len(qualified), **counts}
    if not qualified:
        run.report(note("no_hours", "No hour qualifies, so the summer has no performance factor.", rule=rule))
        return values | {"average_kw": None, "performance_factor": None}
    total = math.fsum(output.take(qualified, _SUMMER))
    average = total / len(qualified)
    run.step(
        "Average Load Reduction Performance",
        average,
        formula="Σ kWh / qualified hours",
        inputs={"kwh": total, "hours": len(qualified)},
        unit="kW",
        rule=rule,
        where=output.where,
    )
    factor = average / inputs.pledge_kw
    terms = {"average_kw": average, "pledge_kw": inputs.pledge_kw}
    run.step("Summer performance factor", factor, formula="average / pledge", inputs=terms, rule=rule)
    if average < 0:
        message = "The generator's output is negative on average. If its meter shows output as negative, set invert."
        run.report(warning("sign_reversed", message, where=output.where))
    return values | {"average_kw": average, "performance_factor": factor}


def _qualified_hours(
    inputs: GenerationInputs, summer: Summer, output: Output, rules: Rules
) -> tuple[list[int], dict[str, int]]:
    hours = {hour for day in summer.weekdays for hour in inputs.overload.hours_on(day)}
    outage = set(filter(inputs.without_service, hours))
    ranked = sorted(hours - outage, key=lambda hour: (output.kwh(hour), hour))
    share = rules["lowest_share_excluded"]
    lowest = math.floor(len(ranked) * Fraction(str(share)))
    output.exclude(outage, _SUMMER, "Utility outage")
    output.exclude(ranked[:lowest], _SUMMER, f"Among the lowest {share * 100:g}%")
    return ranked[lowest:], {"overload_hours": len(hours), "outage_hours": len(outage), "lowest_hours": lowest}


def _event(call: CalledDay, inputs: GenerationInputs, summer: Summer, output: Output, rules: Rules, run: Run) -> Values:
    hours = inputs.overload.hours_on(call.day)
    short_notice = has_short_notice("event", hours[0], call.notified, rules, run)
    values = {"day": call.day, "counted": is_assessed("event", call.day, summer, run), "short_notice": short_notice}
    if not values["counted"]:
        return values | dict.fromkeys(["average_kw", "performance_factor", "underperformance_kw"])
    flag_outages(hours, inputs, sections.GENERATION_EVENT, run)
    name = f"Event on {long_date(call.day)}"
    kwh = output.take(hours, name)
    average, threshold = fmean(kwh), rules["underperformance_threshold"]
    factor, shortfall = average / inputs.pledge_kw, underperformance_kw(average, inputs.pledge_kw, threshold)
    run.step(
        f"{name}: performance factor",
        factor,
        formula="Σ kWh / hours in the overload period / pledge",
        inputs={"kwh": kwh, "pledge_kw": inputs.pledge_kw},
        rule=sections.GENERATION_EVENT,
    )
    run.step(
        f"{name}: underperformance",
        shortfall,
        formula="pledge − average, if the factor is under the threshold; else 0",
        inputs={"pledge_kw": inputs.pledge_kw, "average_kw": average, "threshold": threshold},
        unit="kW",
        rule=sections.UNDERPERFORMANCE,
    )
    description = f"Output averaged {average:,.1f} kW against a pledge of {inputs.pledge_kw:,.1f} kW."
    run.charts.append(day_chart(name, description, output, {"Overload period": hours}, {"Pledge": inputs.pledge_kw}))
    return values | {"average_kw": average, "performance_factor": factor, "underperformance_kw": shortfall}
