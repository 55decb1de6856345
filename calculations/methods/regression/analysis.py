"""Each meter on its own, from readings to a summary. No meter's figures depend on another's."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Finding, warning
from calculations.methods.metered.means import usable_hours, zeros_need_confirmation
from calculations.methods.regression.checks import doubts
from calculations.methods.regression.comparison import FEWEST_DAYS, Comparison, covered_by, profile, routine
from calculations.methods.regression.grid import Floats, Integers, Period
from calculations.methods.regression.meters import Meter
from calculations.methods.regression.setting import Setting
from calculations.methods.regression.summaries import Profiles, Saving, Summary
from calculations.readers.series import Series
from calculations.run import Run
from calculations.weather.days import week_of
from calculations.wording import counted

TEMPERATURE_BAND_F = 5


class _Rows(NamedTuple):
    """A meter's part of the table `hourly`."""

    start: Integers
    predicted_kw: Floats
    actual_kw: Floats
    adjustment_kw: Floats
    counts_in: NDArray[np.int8]


def analyse(meters: list[Meter], setting: Setting, run: Run) -> list[Summary]:
    """The meters' summaries. Their reporting hours go into the table `hourly`.

    This empties `meters` as it goes, so that a large portfolio's readings make room for its table.
    """
    summaries, rows, count = [], {}, len(meters)
    for done in range(count):
        run.progress(done / count, f"Fitting meter {done + 1:,} of {count:,}")
        meter = meters.pop(0)
        summary, comparison = _analyse(meter, setting)
        summaries.append(summary)
        if comparison:
            rows[meter.id] = _rows(comparison)
    if rows:
        run.tables["hourly"] = _table(rows)
    return summaries


def _analyse(meter: Meter, setting: Setting) -> tuple[Summary, Comparison | None]:
    findings: list[Finding] = []
    metered = _with_weather(meter.baseline, "baseline", setting, findings)
    reporting = _with_weather(meter.reporting, "reporting", setting, findings)
    own = {place: event for place, event in setting.events.items() if meter.has(event)}
    events = list(own.values())
    baseline = routine(metered, events)
    days = np.count_nonzero(np.diff(baseline.days, prepend=baseline.days[:1] - 1))
    if days < FEWEST_DAYS or not len(reporting.kw):
        message = (
            f"A model needs {FEWEST_DAYS} baseline days and some reporting hours, with both load and temperature. "
            f"There are {counted(int(days), 'such day')} and {counted(len(reporting.kw), 'such hour')}."
        )
        findings.append(warning("too_little_data", message))
        return Summary(id=meter.id, findings=_placed(findings, meter, setting)), None

    comparison = Comparison.of(baseline, reporting, events, setting)
    fit, savings = comparison.fit(), _savings(comparison)
    unadjusted = _savings(Comparison.of(metered, reporting, [], setting)) if events else savings
    summary = Summary(
        id=meter.id,
        findings=_placed([*findings, *doubts(comparison, fit, savings)], meter, setting),
        fit=fit,
        savings=savings,
        unadjusted_kw={name: saving.kw for name, saving in unadjusted.items()},
        event_hours={
            place: int(covered_by(event, metered).sum() + covered_by(event, reporting).sum())
            for place, event in own.items()
        },
        profiles=_profiles(comparison),
    )
    return summary, comparison


def _with_weather(series: Series, name: str, setting: Setting, findings: list[Finding]) -> Period:
    hourly = usable_hours(series, confirm_zeros=zeros_need_confirmation(setting.rules))
    period = setting.weather.place(hourly)
    if lacking := len(hourly.kw) - len(period.kw):
        message = (
            f"The weather has no temperature for {lacking:,} of {len(hourly.kw):,} {name} hours. They are not used."
        )
        findings.append(warning("hours_without_weather", message))
    return period


def _savings(comparison: Comparison) -> dict[str, Saving]:
    return {name: saving for name in SEASONS if (saving := comparison.saving(name))}


def _placed(findings: list[Finding], meter: Meter, setting: Setting) -> list[Finding]:
    where = f"meter {meter.id}" if meter.id else f"{meter.baseline.where}; {meter.reporting.where}"
    rule = setting.rules.cite("regression")
    return [finding.model_copy(update={"where": where, "rule": finding.rule or rule}) for finding in findings]


def _profiles(comparison: Comparison) -> Profiles:
    baseline, reporting, residuals = comparison.baseline, comparison.reporting, comparison.residuals
    before, after = week_of(baseline.days), week_of(reporting.days)
    bands = np.rint(comparison.setting.weather.during(baseline) / TEMPERATURE_BAND_F).astype(np.int64)
    return Profiles(
        weekly_baseline=profile(before, baseline.kw),
        weekly_fitted=profile(before, baseline.kw - residuals),
        weekly_reporting=profile(after, reporting.kw),
        weekly_predicted=profile(after, comparison.predicted_kw),
        daily_residuals=profile(baseline.days, residuals),
        residuals_by_temperature=profile(bands * TEMPERATURE_BAND_F, residuals),
    )


def _rows(comparison: Comparison) -> _Rows:
    counts_in = np.full(len(comparison.counted), -1, dtype=np.int8)
    reporting, predicted_kw = comparison.reporting, comparison.predicted_kw
    for code, name in enumerate(SEASONS):
        if name in comparison.out_of_reach:
            predicted_kw = np.where(comparison.performance_hours[name], np.nan, predicted_kw)
        else:
            counts_in[comparison.performance_hours[name]] = code
    return _Rows(reporting.starts, predicted_kw, reporting.kw, comparison.added_kw, counts_in)


def _table(rows: dict[str, _Rows]) -> pd.DataFrame:
    """Names are categories, which keeps a thousand meter-years to a few hundred megabytes."""
    whole = _Rows(*map(np.concatenate, zip(*rows.values(), strict=True)))
    meters = np.repeat(np.arange(len(rows), dtype=np.int32), [len(part.start) for part in rows.values()])
    columns = whole._asdict() | {
        "start": pd.DatetimeIndex(whole.start.view("datetime64[s]"), tz="UTC"),
        "counts_in": pd.Categorical.from_codes(whole.counts_in, pd.Index(SEASONS)),
    }
    return pd.DataFrame({"meter": pd.Categorical.from_codes(meters, pd.Index(rows)), **columns}, copy=False)
