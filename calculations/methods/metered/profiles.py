"""The chart of a season's mean day against its performance hours."""

import math

import numpy as np

from calculations.calendars.seasons import Season
from calculations.charts.spec import Band, Plot, Trace
from calculations.methods.metered.means import MeterMeans
from calculations.wording import listed


def profile_chart(name: str, season: Season, sides: dict[str, list[MeterMeans]]) -> Plot:
    """One trace for each labeled group of meters, summed."""
    return Plot(
        title=f"Mean load by hour on {name} working days",
        description=(
            f"{listed(list(sides)).capitalize()} in each hour of the day. "
            f"The performance hours are shaded: {season.describe()}."
        ),
        x_label="Hour of the day (Eastern)",
        y_label="Mean load (kW)",
        x_ticks=[*range(0, 25, 2)],
        from_zero=True,
        traces=[_trace(label, meters, name) for label, meters in sides.items()],
        bands=[Band(label="Performance hours", start=start, end=end) for start, end in season.hours],
    )


def _trace(label: str, meters: list[MeterMeans], season: str) -> Trace:
    total = np.sum([meter.seasons[season].profile for meter in meters], axis=0).tolist()
    return Trace(
        label=label, mark="step", x=[*range(24)], y=[round(kw, 4) if math.isfinite(kw) else None for kw in total]
    )
