"""Which hours of a month count: On-Peak Hours by the clock, Seasonal Peak Hours by system load."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from calculations.calendars.performance_hours import hours_between
from calculations.calendars.seasons import Season
from calculations.findings import Finding, InputRefused, error, note, warning
from calculations.methods.isone.hourly import Loads, Mask, loads_in, times_listed
from calculations.methods.isone.months import Month
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.readers.sources import Source, Sources
from calculations.requests import Inputs, Positive
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed

ResourceType = Literal["on_peak", "seasonal_peak"]
RULE = "M-MVDR §2.1"
_NAMES = {"on_peak": "On-Peak Hours", "seasonal_peak": "Seasonal Peak Hours", None: "performance hours"}


class PeakHoursInputs(Inputs):
    resource_type: ResourceType
    system_load: Sources | None = None
    forecast_mw: Positive | None = None
    """The season's 50/50 peak forecast. When absent, it is the operator's parameter."""
    await_system_load: bool = False
    """Without system load, validate the data and give no value, where otherwise the request is refused."""


@dataclass(frozen=True)
class PeakHours:
    counts: Mask
    """For each hour of the month, whether performance is measured in it."""
    basis: ResourceType | None
    """The kind of hours that were used. None outside the seasons, and while system load is awaited."""
    system_mw: Loads | None = None

    @property
    def name(self) -> str:
        return _NAMES[self.basis]


def out_of_season(month: Month) -> Finding:
    message = f"{month.name} has no performance hours. Its data is on record, and it has no value."
    return note("no_performance_hours", message, rule="M-MVDR §3.1")


def peak_hours(month: Month, inputs: PeakHoursInputs, rules: Rules, run: Run) -> PeakHours:
    if not (found := month.season(rules)):
        run.report(out_of_season(month))
        return PeakHours(np.zeros(len(month.hours), dtype=bool), None)
    name, season = found
    if inputs.resource_type == "on_peak":
        return PeakHours(_on_peak(month, season, run), "on_peak")
    if inputs.await_system_load and not inputs.system_load:
        message = (
            f"The ISO has not yet published the system load of {month.name}, so its Seasonal Peak Hours and its value "
            "are not known. File in time all the same, and revise the report once they are."
        )
        run.report(warning("system_load_awaited", message, rule=RULE, where="system_load"))
        return PeakHours(np.zeros(len(month.hours), dtype=bool), None)
    sources, forecast_mw = _needed(inputs, name, rules, run)
    all_day = _hours_of(month, season.whole_days())
    system_mw = _system_load(sources, month, all_day, run)
    counts = _near_peak(np.where(all_day, system_mw, np.nan), forecast_mw, rules, run)
    if counts.any():
        return PeakHours(counts, "seasonal_peak", system_mw)
    message = f"{month.name} had no Seasonal Peak Hours, so its On-Peak Hours are used."
    run.report(note("on_peak_fall_back", message, rule="M-MVDR §18.2.1"))
    return PeakHours(_on_peak(month, season, run), "on_peak", system_mw)


def _hours_of(month: Month, season: Season) -> Mask:
    return np.isin(month.hours, hours_between(season, month.first, month.last))


def _on_peak(month: Month, season: Season, run: Run) -> Mask:
    counts = _hours_of(month, season)
    run.step(
        f"On-Peak Hours in {month.name}: {season.describe()}",
        int(counts.sum()),
        formula="days × hours a day",
        inputs={"days": len(month.days_of(season)), "hours_a_day": len(season.clock_hours)},
        unit="hours",
        rule=RULE,
    )
    return counts


def _needed(inputs: PeakHoursInputs, season: str, rules: Rules, run: Run) -> tuple[list[Source], float]:
    forecast_mw = inputs.forecast_mw or rules.get(f"{season}_peak_forecast_mw")
    if inputs.system_load and forecast_mw:
        return inputs.system_load, forecast_mw
    wanted = {
        "system_load": (inputs.system_load, "the month's hourly system load"),
        "forecast_mw": (forecast_mw, f"the {season}'s 50/50 peak forecast"),
    }
    raise InputRefused(
        *(
            error("missing_input", f"Seasonal Peak Hours need {what} ({name}), from the ISO.", rule=RULE, where=name)
            for name, (given, what) in wanted.items()
            if not given
        )
    )


def read_system_load(sources: list[Source], run: Run) -> Series:
    found = read_load(sources, run)
    if len(found) > 1:
        names = listed([series.id or series.where for series in found])
        message = f"System load is one series, but this holds {len(found)}: {names}. Give the control area's alone."
        raise InputRefused(error("several_system_loads", message, rule=RULE, where="system_load"))
    return found[0]


def _system_load(sources: list[Source], month: Month, candidates: Mask, run: Run) -> Loads:
    series = read_system_load(sources, run)
    system_mw = loads_in(month.hours, series) / 1000
    system_mw[system_mw <= 0] = np.nan
    unknown = candidates & np.isnan(system_mw)
    if unknown.sum() == candidates.sum():
        message = f"The system load has no hours on the working days of {month.name}."
        raise InputRefused(error("no_system_load", message, rule=RULE, where=series.where))
    if unknown.any():
        message = (
            f"System load is missing in {counted(int(unknown.sum()), 'hour')} of working days, which therefore "
            f"cannot be Seasonal Peak Hours: {times_listed(month.hours[unknown])}."
        )
        run.report(warning("system_load_gaps", message, rule=RULE, where=series.where))
    return system_mw


def reaches_peak(system_mw: Loads, forecast_mw: float, rules: Rules) -> Mask:
    # Rounded to a watt, so that a load of exactly the threshold counts after its changes of unit.
    reaches: Mask = np.round(system_mw - rules["seasonal_peak_share"] * forecast_mw, 6) >= 0
    return reaches


def _near_peak(system_mw: Loads, forecast_mw: float, rules: Rules, run: Run) -> Mask:
    share, highest = rules["seasonal_peak_share"], float(np.nanmax(system_mw))
    counts = reaches_peak(system_mw, forecast_mw, rules)
    run.step(
        "Seasonal Peak Hours",
        int(counts.sum()),
        formula="hours of working days in which system load ≥ share × forecast",
        inputs={"share": share, "forecast_mw": forecast_mw, "highest_system_load_mw": highest},
        unit="hours",
        rule=RULE,
    )
    check_plausible(highest, forecast_mw, run)
    return counts


def check_plausible(highest: float, forecast_mw: float, run: Run) -> None:
    if not 0.25 < highest / forecast_mw < 2:
        message = (
            f"The highest system load is {highest:,.0f} MW, far from the forecast of {forecast_mw:,.0f} MW. "
            "Check the file's column and unit, and the forecast."
        )
        run.report(warning("implausible_system_load", message, rule=RULE, where="system_load"))
