"""M-MVDR §12.2: every reading is validated, and one that fails is never used."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.calendars.eastern import HOUR
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.isone.hourly import Loads, Mask, loads_in, times_listed
from calculations.methods.isone.months import Month
from calculations.methods.meters.checks import time_check
from calculations.methods.meters.limits import LimitsInputs
from calculations.readers.series import Series
from calculations.requests import Inputs, Moment
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted

RULE = "M-MVDR §12.2(4)"


class Stretch(Inputs):
    """A stretch of readings that the provider has something to say about."""

    start: Moment
    end: Moment
    meter: str | None = None
    """Its name in the file. Every meter when absent."""

    @model_validator(mode="after")
    def _forwards(self) -> Self:
        if self.end.timestamp() <= self.start.timestamp():
            raise ValueError("the end must come after the start")
        return self

    def touches(self, series: Series) -> Mask:
        ends = series.starts + series.seconds
        overlaps = (series.starts < self.end.timestamp()) & (ends > self.start.timestamp())
        return overlaps & (not self.meter or self.meter == series.id)


class Exclusion(Stretch):
    reason: Annotated[str, Field(min_length=1)]


class Estimate(Stretch):
    method: Annotated[str, Field(min_length=1)]


class ValidationInputs(LimitsInputs):
    clock_error_seconds: float | None = None
    excluded: list[Exclusion] = []
    estimates: list[Estimate] = []


@dataclass(frozen=True)
class Validated:
    """One meter's month, hour by hour."""

    name: str
    where: str
    kw: Loads
    """NaN where a reading is missing or has failed."""
    failed: Mask
    estimated: Mask
    named: bool = True
    """Whether its name is the file's, and not just its number."""
    baseline_kw: Loads | None = None
    """For load management, where `kw` is this less the metered load."""
    counts: bool = True
    """False for the meter of an asset that the ISO has not approved."""


def validated(meters: list[Series], month: Month, checks: ValidationInputs, rules: Rules, run: Run) -> list[Validated]:
    """The meters' hours in the month. An hour is usable only if all its readings are there and pass."""
    meters = [_within(series, month) for series in meters]
    _check_stretches(meters, month, checks, run)
    checks.check_names(meters, run)
    on_time, sums = time_check(checks.clock_error_seconds, rules, run), checks.sum_checks(meters, rules, run)
    for series in {(each.paths, each.interval_minutes): each for each in reversed(meters)}.values():
        _check_interval(series, rules, run)
    found = []
    for number, (series, adds_up) in enumerate(zip(meters, sums, strict=True), start=1):
        failing = _failing(series, checks, rules, run) | (False in (on_time, adds_up))
        failed = _hours_touched(month, series, failing)
        kw = np.where(failed, np.nan, loads_in(month.hours, series))
        estimates = _touched(series, checks.estimates) | _marked_estimates(series, run)
        estimated = _hours_touched(month, series, estimates) & ~np.isnan(kw)
        found.append(Validated(series.id or f"Meter {number}", series.where, kw, failed, estimated, bool(series.id)))
    return found


def _within(series: Series, month: Month) -> Series:
    part = slice(*np.searchsorted(series.starts, month.span))
    return replace(series, starts=series.starts[part], kwh=series.kwh[part])


def _touched(series: Series, stretches: Sequence[Stretch]) -> Mask:
    touched = np.zeros(len(series.starts), dtype=bool)
    for stretch in stretches:
        touched |= stretch.touches(series)
    return touched


def _hours_touched(month: Month, series: Series, readings: Mask) -> Mask:
    """A reading across the turn of an hour touches both hours."""
    starts = series.starts[readings]
    return np.isin(month.hours, np.concatenate([starts, starts + series.seconds[readings] - 1]) // HOUR * HOUR)


def _check_stretches(meters: list[Series], month: Month, checks: ValidationInputs, run: Run) -> None:
    """A stretch that names the wrong meter or month would leave bad data in use without a word."""
    for name, stretches in (("excluded", checks.excluded), ("estimates", checks.estimates)):
        for index, stretch in enumerate(stretches):
            readings = sum(int(stretch.touches(series).sum()) for series in meters)
            span, where = f"{stretch.start:%Y-%m-%d %H:%M} to {stretch.end:%Y-%m-%d %H:%M}", f"{name}.{index}"
            if stretch.meter and all(series.id != stretch.meter for series in meters):
                raise InputRefused(error("unknown_meter", f"The data has no meter {stretch.meter!r}.", where=where))
            if not readings:
                message = f"{month.name} has no readings from {span}, so this entry changes nothing."
                run.report(warning("empty_stretch", message, rule=RULE, where=where))
            elif isinstance(stretch, Estimate):
                message = f"Estimated, {span} ({counted(readings, 'reading')}). Method: {stretch.method}"
                run.report(warning("estimated_data", message, rule=f"{RULE}(e)", where=where))
            elif isinstance(stretch, Exclusion):
                message = f"Left out as incorrect, {span} ({counted(readings, 'reading')}). Reason: {stretch.reason}"
                run.report(warning("excluded_data", message, rule=f"{RULE}(d)", where=where))


def _marked_estimates(series: Series, run: Run) -> Mask:
    """The readings that the file itself marks as estimated. The ISO must be told of each method."""
    for method, starts in series.estimates.items():
        if (marked := np.intersect1d(series.starts, starts)).size:
            message = (
                f"Marked as estimated: {counted(len(marked), 'reading')} ({times_listed(marked)}). Method: {method}"
            )
            run.report(warning("estimated_data", message, rule=f"{RULE}(e)", where=series.where))
    return series.estimated


def _check_interval(series: Series, rules: Rules, run: Run) -> None:
    if series.interval_minutes > (longest := rules["longest_interval_minutes"]):
        message = (
            f"The file has {series.interval_minutes}-minute intervals. "
            f"The meter itself must record every {longest} minutes or less."
        )
        run.report(note("long_interval", message, rule=rules.source("longest_interval_minutes"), where=series.where))


def _failing(series: Series, checks: ValidationInputs, rules: Rules, run: Run) -> Mask:
    def fail(readings: Mask, code: str, fault: str, item: str, advice: str = "") -> Mask:
        if (starts := series.starts[readings & ~excluded]).size:
            whose = f" of meter {series.id}" if series.id else ""
            message = f"Not used: {counted(len(starts), 'reading')}{whose} {fault} ({times_listed(starts)}). {advice}"
            run.report(warning(code, message.strip(), rule=f"{RULE}({item})", where=series.where))
        return readings

    excluded = _touched(series, checks.excluded)
    failing = excluded.copy()
    # Rounded, so that a reading of exactly the limit passes after its change from kW to kWh and back.
    kw = np.round(series.kw, 9)
    limits = checks.limits(series.id)
    failing |= fail(kw > limits.high_kw, "above_high_limit", f"above {limits.high_kw:,g} kW", "c")
    failing |= fail(kw < limits.low_kw, "below_low_limit", f"below {limits.low_kw:,g} kW", "c")
    if rules["zeros_need_confirmation"] and not series.zeros_confirmed:
        advice = "If the zeros are right, confirm them in how the file is read (zeros_confirmed), so that they count."
        failing |= fail(series.kwh == 0, "unconfirmed_zeros", "of zero that nobody has confirmed", "d", advice)
    return failing
