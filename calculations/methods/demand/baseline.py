"""The comparison load for one event, with its working and its test of fitness."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from calculations.calendars.windows import on_the_clock
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.demand.charts import event_chart
from calculations.methods.demand.comparison import Baseline, Fitness, LikeDays, NoBaseline
from calculations.methods.demand.fields import PROGRAMME
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.readers.meters import read_load
from calculations.readers.sources import Sources
from calculations.requests import Day, Inputs
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted
from calculations.years import DeliveryYear

_RULE = f"{COMPLIANCE} (method unconfirmed)"


class Comparison(NamedTuple):
    kw: dict[int, float]
    """Adjusted, for each hour that counts."""
    values: Values


class BaselineInputs(Inputs):
    meter: Sources
    event: Event
    event_days: list[Day] = []
    """The days of other events and tests, which are no like days."""


def baseline(inputs: BaselineInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, DeliveryYear.holding(inputs.event.start.date()))
    load = Load(read_load(inputs.meter, run))
    comparison = our_comparison(load, inputs.event, inputs.event_days, rules, run)
    description = "The metered load around the event, and what the like days suggest that it would have been."
    run.charts.append(
        event_chart("Comparison load", description, inputs.event, load.kw, {"Comparison load": comparison.kw})
    )
    return comparison.values


def our_comparison(
    load: Load,
    event: Event,
    event_days: Collection[date],
    rules: Rules,
    run: Run,
    subject: str = "",
    hours: list[int] | None = None,
) -> Comparison:
    """`subject` names the registration, where there are several; `hours` are its own, where it starts late."""
    name = f"{subject}: comparison load" if subject else "Comparison load"
    hours, day = hours or event.compliance_hours(rules), event.start.date()
    if not hours:
        message = f"The event fills no clock hour for {rules['least_dispatch_minutes']} minutes, so none counts."
        raise InputRefused(error("no_hours", message, rule=COMPLIANCE, where="event"))
    like_days = LikeDays(load.kw, event_days, rules)
    shape = like_days.shape(day, event.hours[0], hours)
    try:
        found = like_days.baseline(day, shape)
    except NoBaseline as lack:
        message = (
            f"{name} cannot be made from the meter data. {lack} Supply more data, or a comparison load of your own."
        )
        raise InputRefused(error("no_baseline", message, rule=_RULE, where=load.where)) from None
    _show_working(name, found, load, run)
    rows = [
        {
            "start": on_the_clock(hour),
            "unadjusted_kw": found.unadjusted_kw[clock_hour],
            "baseline_kw": found.kw(clock_hour),
            "load_kw": load.kw.get(hour),
        }
        for hour, clock_hour in zip(hours, shape.event, strict=True)
    ]
    values = {
        "days": found.days,
        "passed_over": [{"day": each, "reason": why} for each, why in sorted(found.passed_over.items(), reverse=True)],
        "adjustment_kw": found.adjustment_kw,
        "hours": rows,
        **_judged(name, like_days.fitness(day, shape), rules, run),
    }
    return Comparison(dict(zip(hours, map(found.kw, shape.event), strict=True)), values)


def _show_working(name: str, found: Baseline, load: Load, run: Run) -> None:
    run.step(
        f"{name}, days kept",
        found.days,
        formula="the highest of the last like days, ranked on the event's hours",
        inputs={str(day): reason for day, reason in sorted(found.passed_over.items(), reverse=True)},
        rule=_RULE,
        where=load.where,
    )
    run.step(
        f"{name}, adjustment",
        found.adjustment_kw,
        formula="mean of (metered load − the kept days' mean) over the hours before the event",
        inputs={f"mean_at_{hour % 24:02}_kw": found.unadjusted_kw[hour] for hour in found.shape.adjustment},
        unit="kW",
        rule=_RULE,
    )
    adjusted = [found.kw(hour) for hour in found.shape.event]
    means = {"mean_kw": [found.unadjusted_kw[hour] for hour in found.shape.event]}
    run.step(
        f"{name}, by hour", adjusted, formula="the kept days' mean + adjustment", inputs=means, unit="kW", rule=_RULE
    )


def _judged(name: str, fitness: Fitness, rules: Rules, run: Run) -> Values:
    values = {"relative_rmse": fitness.relative_rmse, "days_tested": fitness.days}
    if fitness.relative_rmse is None:
        message = (
            f"{name} is untested. The test needs load on {rules['baseline_test_least_days']} earlier days that have "
            f"like days of their own, and could use {counted(fitness.days, 'day')}."
        )
        run.report(note("baseline_untested", message, rule=_RULE))
        return values | {"fit": None}
    limit = rules["baseline_rmse_limit"]
    formula = "√mean((comparison − metered)²) / mean(metered), over the event's hours on earlier days"
    run.step(
        f"{name}, relative RMSE", fitness.relative_rmse, formula=formula, inputs={"days": fitness.days}, rule=_RULE
    )
    if fitness.relative_rmse > limit:
        message = (
            f"{name} is unfit for this load: on earlier days its relative RMSE is {fitness.relative_rmse:.1%}, "
            f"above the limit of {limit:.0%}. Agree another method with the operator."
        )
        run.report(warning("baseline_unfit", message, rule=_RULE))
    return values | {"fit": fitness.relative_rmse <= limit}
