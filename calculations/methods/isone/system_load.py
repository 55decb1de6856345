"""A month's Seasonal Peak Hours, as the ISO publishes them from its system load."""

import numpy as np
import pandas as pd

from calculations.calendars.windows import chart_time, on_the_clock
from calculations.charts.spec import Guide, Plot, Trace
from calculations.findings import InputRefused, error
from calculations.methods.isone.hourly import Loads
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import RULE, PeakHoursInputs, peak_hours
from calculations.readers.sources import Sources
from calculations.requests import Inputs, Positive
from calculations.results import Values
from calculations.run import Run


class SystemLoadInputs(Inputs):
    month: Month
    system_load: Sources
    forecast_mw: Positive | None = None


def seasonal_peak_hours(inputs: SystemLoadInputs, run: Run) -> Values:
    month, rules = inputs.month, run.rules("isone", inputs.month.year)
    asked = PeakHoursInputs(
        resource_type="seasonal_peak", system_load=inputs.system_load, forecast_mw=inputs.forecast_mw
    )
    peak, season = peak_hours(month, asked, rules, run), month.season(rules)
    if season is None or peak.system_mw is None:
        raise InputRefused(error("out_of_season", f"{month.name} has no performance hours.", rule=RULE, where="month"))
    threshold_mw = rules["seasonal_peak_share"] * (inputs.forecast_mw or rules[f"{season[0]}_peak_forecast_mw"])
    counts = peak.counts & (peak.basis == "seasonal_peak")
    starts = pd.to_datetime(month.hours, unit="s", utc=True)
    run.tables["hourly"] = pd.DataFrame(
        {"start": starts, "system_load_mw": peak.system_mw, "seasonal_peak_hour": counts}
    )
    run.charts.append(_chart(month, peak.system_mw, threshold_mw))
    return {
        "seasonal_peak_hours": int(counts.sum()),
        "threshold_mw": threshold_mw,
        "highest_load_mw": float(np.nanmax(peak.system_mw)),
        "hours": [
            {"start": f"{on_the_clock(start):%Y-%m-%d %H:%M %Z}", "system_load_mw": mw}
            for start, mw in zip(month.hours[counts].tolist(), peak.system_mw[counts].tolist(), strict=True)
        ],
    }


def _chart(month: Month, system_mw: Loads, threshold_mw: float) -> Plot:
    return Plot(
        title=f"System load in {month.name}",
        description="An hour of a working day is a Seasonal Peak Hour when the load reaches the threshold.",
        x_label="Eastern time",
        y_label="MW",
        x_scale="time",
        traces=[
            Trace(
                label="System load",
                x=[chart_time(start) for start in month.hours.tolist()],
                y=[None if np.isnan(mw) else round(mw, 1) for mw in system_mw.tolist()],
            )
        ],
        guides=[Guide(label="Threshold", axis="y", at=threshold_mw)],
    )
