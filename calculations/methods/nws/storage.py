"""Energy storage: the season's performance factor, its restricted charging days and its payment."""

import math
from collections import Counter
from datetime import date
from decimal import Decimal
from statistics import fmean
from typing import Annotated

from pydantic import Field

from calculations.findings import InputRefused, error, warning
from calculations.methods.nws import sections
from calculations.methods.nws.calls import (
    CalledDay,
    CalledDays,
    Capacity,
    ProjectInputs,
    StorageEvent,
    Year,
    flag_outages,
    has_short_notice,
    is_assessed,
)
from calculations.methods.nws.charts import day_chart
from calculations.methods.nws.output import Output, read_output, summer_of
from calculations.methods.nws.payment import payment, restricted_deduction
from calculations.methods.nws.periods import Summer
from calculations.methods.nws.sign import check_sign
from calculations.methods.nws.storage_events import FIGURES, event_figures, is_short
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date
from calculations.years import DeliveryYear

Rate = Annotated[Decimal, Field(ge=0, le=10**9)]


class StorageInputs(ProjectInputs):
    year: Year | None = None
    """Taken from the events and restricted days when absent."""
    guaranty_kw: Capacity
    events: list[StorageEvent] = []
    restricted_days: CalledDays = []
    incentive_per_kw: Rate
    deduction_per_kwh: Rate

    @property
    def event_days(self) -> list[date]:
        return [self.overload.day_of(event) for event in self.events]


def storage(inputs: StorageInputs, run: Run) -> Values:
    _check_days(inputs, run)
    year = inputs.year or _year_of_calls(inputs)
    rules = run.rules("coned-nws", DeliveryYear(year) if year else None)
    output = read_output(inputs, rules, run)
    summer = summer_of(year, inputs, output, rules, run) if year else None
    events, days = [], []
    if summer:
        events = [_event(event, inputs, summer, output, rules, run) for event in inputs.events]
        days = [_restricted_day(call, inputs, summer, output, rules, run) for call in inputs.restricted_days]
    assessed = [event for event, values in zip(inputs.events, events, strict=True) if values["counted"]]
    check_sign(output, (hour for event in assessed for hour in event.hours), run)
    output.report(sections.STORAGE_EVENT, run)
    factor = _season_factor([event["adjusted_factor"] for event in events if event["counted"]], run)
    charged_kwh = math.fsum(day["charged_kwh"] for day in days if day["counted"])
    deduction = restricted_deduction(charged_kwh, inputs.deduction_per_kwh, run)
    return {
        "events": events,
        "restricted_days": days,
        "season_factor": factor,
        "restricted_kwh": charged_kwh,
        "restricted_deduction": deduction,
        **payment(inputs.incentive_per_kw, inputs.guaranty_kw, factor, rules["season_incentive_share"], deduction, run),
        "through": summer.through if summer else inputs.through,
        "complete": summer.complete if summer else inputs.through is None and not inputs.more_to_come,
    }


def _check_days(inputs: StorageInputs, run: Run) -> None:
    for day, count in Counter(inputs.event_days).items():
        if count > 1:
            message = f"{count} events fall in the overload period of {long_date(day)}. A day has one call window."
            run.report(error("events_share_day", message, rule=sections.STORAGE_EVENT, where="events"))
    run.stop_on_errors()
    for day in sorted({call.day for call in inputs.restricted_days}.intersection(inputs.event_days)):
        message = (
            f"{long_date(day)} is both an event day and a restricted charging day, so its charging counts in both."
        )
        run.report(warning("restricted_event_day", message, rule=sections.RESTRICTED_DAYS))


def _year_of_calls(inputs: StorageInputs) -> int | None:
    years = sorted({day.year for day in (*inputs.event_days, *(call.day for call in inputs.restricted_days))})
    if len(years) > 1:
        message = f"The events and restricted days fall in {listed(years)}. A payment is for one season: give its year."
        raise InputRefused(error("several_seasons", message, rule=sections.ASSESSMENT, where="year"))
    return years[0] if years else None


def _event(
    event: StorageEvent, inputs: StorageInputs, summer: Summer, output: Output, rules: Rules, run: Run
) -> Values:
    day, capacity_kw = inputs.overload.day_of(event), event.adjusted_kw or inputs.guaranty_kw
    values: Values = {
        "day": day,
        "start": event.start,
        "end": event.end,
        "capacity_kw": capacity_kw,
        "counted": is_assessed("event", day, summer, run),
        "short_notice": has_short_notice("event", event.hours[0], event.notified, rules, run),
        "short_event": is_short(event, day, rules, run),
    }
    if not values["counted"]:
        return values | dict.fromkeys(FIGURES)
    flag_outages(event.hours, inputs, sections.STORAGE_EVENT, run)
    return values | event_figures(event, day, inputs.overload.hours_on(day), capacity_kw, output, rules, run)


def _restricted_day(
    call: CalledDay, inputs: StorageInputs, summer: Summer, output: Output, rules: Rules, run: Run
) -> Values:
    what, hours = "charging restriction", inputs.overload.hours_on(call.day)
    values: Values = {
        "day": call.day,
        "counted": is_assessed(what, call.day, summer, run),
        "short_notice": has_short_notice(what, hours[0], call.notified, rules, run),
    }
    if not values["counted"]:
        return values | {"charged_kwh": None}
    name = f"Restricted charging day, {long_date(call.day)}"
    kwh = output.take_for_charging(hours, name)
    charged = math.fsum(max(0.0, -energy) for energy in kwh)
    formula = "Σ max(0, −kWh) over the overload period"
    run.step(name, charged, formula=formula, inputs={"kwh": kwh}, unit="kWh", rule=sections.RESTRICTED_DAYS)
    if charged:
        description = f"The battery took in {charged:,.1f} kWh during the overload period."
        run.charts.append(day_chart(name, description, output, {"Overload period": hours}, {}))
    return values | {"charged_kwh": charged}


def _season_factor(factors: list[float], run: Run) -> float | None:
    if not factors:
        return None
    factor = fmean(factors)
    run.step(
        "NWS Season Performance Factor",
        factor,
        formula="Σ adjusted factors / events",
        inputs={"adjusted_factors": factors},
        rule=sections.STORAGE_EVENT,
    )
    return factor
