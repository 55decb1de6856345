"""A battery's performance in one event."""

from datetime import date
from statistics import fmean

from calculations.findings import warning
from calculations.methods.nws import sections
from calculations.methods.nws.calls import StorageEvent
from calculations.methods.nws.charts import day_chart
from calculations.methods.nws.output import Output
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, long_date

FIGURES = ("charging_kw", "average_kw", "performance_factor", "adjusted_factor")
_RULE = sections.STORAGE_EVENT


def charging_adjustment_kw(kwh_outside_event: list[float]) -> float:
    """EC: charging in the rest of the overload period, spread over those hours. Discharge there offsets none of it."""
    return fmean(min(0.0, kwh) for kwh in kwh_outside_event) if kwh_outside_event else 0.0


def adjusted_factor(factor: float, target: float, floor: float) -> float:
    """A miss of the Performance Target Threshold counts twice, down to the floor."""
    return factor if factor >= target else max(floor, factor - (target - factor))


def is_short(event: StorageEvent, day: date, rules: Rules, run: Run) -> bool:
    if short := len(event.hours) < rules["least_event_hours"]:
        message = (
            f"The event on {long_date(day)} lasts {counted(len(event.hours), 'hour')}, "
            f"under the minimum of {rules['least_event_hours']}. It still counts."
        )
        run.report(warning("short_event", message, rule=_RULE))
    return short


def event_figures(
    event: StorageEvent, day: date, overload: range, capacity_kw: float, output: Output, rules: Rules, run: Run
) -> Values:
    name = f"Event on {long_date(day)}"
    if any(hour not in overload for hour in event.hours):
        message = f"The event on {long_date(day)} runs outside the overload period. All of its hours count."
        run.report(warning("event_outside_overload", message, rule=_RULE))

    def step(label: str, value: float, formula: str, unit: str = "", **terms: object) -> float:
        run.step(f"{name}: {label}", value, formula=formula, inputs=terms, unit=unit, rule=_RULE)
        return value

    outside = (hour for hour in overload if hour not in event.hours)
    others = output.take_for_charging(outside, f"{name}, charging adjustment")
    during = output.take(event.hours, name)
    target, floor = rules["performance_target"], rules["adjusted_factor_floor"]
    charging = step(
        "charging adjustment",
        charging_adjustment_kw(others),
        "Σ min(0, kWh) / hours, over the overload period outside the event",
        "kW",
        kwh=others,
    )
    average = step(
        "Average Event Load Reduction",
        fmean(during) + charging,
        "Σ kWh / event hours + charging adjustment",
        "kW",
        kwh=during,
        charging_kw=charging,
    )
    capacity = "adjusted capacity" if event.adjusted_kw else "guaranty"
    factor = step(
        "performance factor",
        average / capacity_kw,
        f"average / {capacity}",
        average_kw=average,
        capacity_kw=capacity_kw,
    )
    adjusted = step(
        "adjusted factor",
        adjusted_factor(factor, target, floor),
        "under the target: factor − (target − factor), not below the floor; else the factor",
        factor=factor,
        target=target,
        floor=floor,
    )
    description = f"The load reduction averaged {average:,.1f} kW; the {capacity} is {capacity_kw:,.1f} kW."
    bands = {"Overload period": overload, "Event": event.hours}
    run.charts.append(day_chart(name, description, output, bands, {capacity.capitalize(): capacity_kw}))
    return dict(zip(FIGURES, (charging, average, factor, adjusted), strict=True))
