"""Load by day and hour, in which a wrong clock, unit or order of day and month shows at a glance."""

import numpy as np
import pandas as pd

from calculations.calendars.eastern import EASTERN, HOUR
from calculations.charts.spec import HeatMap
from calculations.readers.series import Series
from calculations.wording import counted

MOST_DAYS = 732


def day_by_hour(meters: list[Series], zone: str | None) -> HeatMap | None:
    """The meters' load together, over their last two years at most. None where no hour is complete."""
    if not meters:
        return None
    last = max(int(series.starts[-1]) for series in meters) // HOUR + 1
    first = last - (MOST_DAYS - 1) * 24
    kw, reporting = np.zeros(last - first + 1), np.zeros(last - first + 1, bool)
    for series in meters:
        hourly = series.hourly()
        places = hourly.starts // HOUR - first
        kw[places[places >= 0]] += hourly.kw[places >= 0]
        reporting[places[places >= 0]] = True
    if not reporting.any():
        return None
    zone = zone or EASTERN.key
    times = pd.to_datetime((first + np.flatnonzero(reporting)) * HOUR, unit="s", utc=True).tz_convert(zone)
    clock = times.tz_localize(None)
    grid = pd.Series(kw[reporting]).groupby([clock.normalize(), clock.hour]).mean().unstack()
    days = pd.date_range(grid.index[0], grid.index[-1])
    cells = grid.reindex(index=days, columns=range(24)).to_numpy()
    whose = f", summed over those of the {len(meters):,} meters that have it" if len(meters) > 1 else ""
    return HeatMap(
        title=f"Energy {meters[0].direction}, by day and hour",
        description=f"Mean load in each complete hour of {counted(len(days), 'day')}{whose}. The clock is {zone}.",
        unit="kW",
        columns=[f"{day:%Y-%m-%d}" for day in days],
        rows=[f"{hour:02}:00" for hour in range(24)],
        cells=[[None if np.isnan(value) else float(f"{value:.5g}") for value in day] for day in cells],
    )
