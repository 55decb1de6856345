"""The regression's charts. They show days and weeks, never hours, so a stored result stays small."""

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Literal

import numpy as np

from calculations.charts.spec import Band, Guide, Plot, Trace
from calculations.methods.regression.inputs import Adjustment, RegressionInputs
from calculations.methods.regression.summaries import Profile, Saving, Summary
from calculations.weather.days import date_of

_ZERO = Guide(label="No error", axis="y", at=0)


def model_charts(summaries: list[Summary], inputs: RegressionInputs) -> Iterator[Plot]:
    meters = [summary.profiles for summary in summaries if summary.profiles]
    yield Plot(
        title="Metered load and the baseline model",
        description="Each week's mean load beside the model's. In the reporting period, the gap is the saving.",
        x_label="Week starting",
        y_label="Mean load (kW)",
        x_scale="time",
        from_zero=True,
        traces=[
            _weekly("Baseline, metered", "line", [meter.weekly_baseline for meter in meters]),
            _weekly("Baseline, fitted", "dashed", [meter.weekly_fitted for meter in meters]),
            _weekly("Reporting, metered", "line", [meter.weekly_reporting for meter in meters]),
            _weekly("Reporting, predicted", "dashed", [meter.weekly_predicted for meter in meters]),
        ],
        bands=[
            Band(
                label="Adjusted" if isinstance(event, Adjustment) else "Excluded",
                start=event.first_day.isoformat(),
                end=f"{event.last_day}T23:59",
            )
            for place, event in inputs.events.items()
            if any(summary.event_hours.get(place) for summary in summaries)
        ],
    )
    yield Plot(
        title="Baseline residuals by day",
        description="Each day's mean of metered less fitted load. Long runs on one side are changes in the building.",
        x_label="Day",
        y_label="Metered less fitted (kW)",
        x_scale="time",
        traces=[_daily("Residual", [meter.daily_residuals for meter in meters])],
        guides=[_ZERO],
    )
    bands = _summed([meter.residuals_by_temperature for meter in meters])
    yield Plot(
        title="Baseline residuals by temperature",
        description="The mean of metered less fitted load in each 5 °F band. A curve is weather that the model misses.",
        x_label="Temperature (°F)",
        y_label="Metered less fitted (kW)",
        traces=[Trace(label="Residual", mark="points", x=list(bands), y=list(bands.values()))],
        guides=[_ZERO],
    )


def daily_savings(name: str, savings: list[Saving], kw: float) -> Plot:
    return Plot(
        title=f"Saving on each {name} day",
        description=f"Predicted less metered load in each day's performance hours. The season's mean is {kw:,.2f} kW.",
        x_label="Day",
        y_label="Mean saving (kW)",
        x_scale="time",
        from_zero=True,
        traces=[_daily("Saving", [saving.daily_kw for saving in savings])],
        guides=[Guide(label=f"Mean, {kw:,.2f} kW", axis="y", at=kw)],
    )


def _daily(label: str, profiles: Sequence[Profile]) -> Trace:
    days = _summed(profiles)
    return Trace(label=label, mark="points", x=[date_of(day).isoformat() for day in days], y=list(days.values()))


def _weekly(label: str, mark: Literal["line", "dashed"], profiles: Sequence[Profile]) -> Trace:
    kw = _summed(profiles)
    weeks = range(min(kw), max(kw) + 1) if kw else range(0)
    mondays = [date_of(week * 7 - 3).isoformat() for week in weeks]
    return Trace(label=label, mark=mark, x=[*mondays], y=[kw.get(week) for week in weeks])


def _summed(profiles: Sequence[Profile]) -> Profile:
    """The meters' total. Where one has no value it counts at its own mean, so that its gap is not drawn as a dip."""
    keys = sorted(set().union(*profiles))
    totals = np.zeros(len(keys))
    for profile in filter(None, profiles):
        usual = fmean(profile.values())
        totals += [profile.get(key, usual) for key in keys]
    return dict(zip(keys, totals.round(3).tolist(), strict=True))
