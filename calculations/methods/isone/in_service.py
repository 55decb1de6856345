"""Measures count from their installation to the end of their Measure Life (M-MVDR §8.2(3))."""

from collections.abc import Iterator
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.charts.spec import Plot, Trace
from calculations.methods.isone.months import Month
from calculations.rulebooks.rules import Rules

_MONTHS_AHEAD = 50 * 12


def share_in_service(measures: pd.DataFrame, days: list[date]) -> NDArray[np.float64]:
    """For each measure, the share of `days` on which it is in service. Its first and last day both count."""
    moments = np.array(days, dtype="datetime64[s]")
    before = np.searchsorted(moments, measures["installation_date"].to_numpy(), side="left")
    through = np.searchsorted(moments, measures["life_ends"].to_numpy(), side="right")
    return np.maximum(through - before, 0) / len(days)


def future_capacity(measures: pd.DataFrame, start: Month, rules: Rules) -> pd.DataFrame:
    """Each resource's kW in every performance month from `start`, until both seasons have fallen to nothing."""
    lives = ["resource", "installation_date", "life_ends"]
    cohorts = measures.groupby(lives, sort=False)[["summer_kw", "winter_kw"]].sum().reset_index()
    codes, names = pd.factorize(cohorts["resource"])
    rows = []
    for month in _months(start, measures["life_ends"].max().date()):
        if found := month.season(rules):
            name, season = found
            kw = cohorts[f"{name}_kw"].to_numpy() * share_in_service(cohorts, month.days_of(season))
            totals = zip(names, np.bincount(codes, weights=kw), strict=True)
            rows += [(resource, str(month), name, total) for resource, total in totals]
    return pd.DataFrame(rows, columns=["resource", "month", "season", "average_kw"])


def _months(start: Month, last_day: date) -> Iterator[Month]:
    to_last = (last_day.year - start.first.year) * 12 + last_day.month - start.first.month
    return (start + ahead for ahead in range(min(max(to_last, 0) + 13, _MONTHS_AHEAD)))


def capacity_chart(resource: str, future: pd.DataFrame) -> Plot:
    rows = future[future["resource"] == resource]
    return Plot(
        title=f"Future capacity of {resource}",
        subject=("future_capacity", resource),
        description="The reduction in each performance month, as the listed measures reach the end of their life.",
        x_label="Month",
        y_label="Reduction (kW)",
        x_scale="time",
        from_zero=True,
        traces=[
            Trace(
                label=str(season).capitalize(),
                mark="step",
                x=[f"{month}-01" for month in months["month"]],
                y=months["average_kw"].round(3).tolist(),
            )
            for season, months in rows.groupby("season")
        ],
    )
