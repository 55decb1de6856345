"""A chart of one called day."""

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import chart_time
from calculations.charts.spec import Band, Guide, Plot, Trace
from calculations.methods.nws.output import Output

_MARGIN = 2 * HOUR


def day_chart(title: str, description: str, output: Output, bands: dict[str, range], guides: dict[str, float]) -> Plot:
    first = min(hours.start for hours in bands.values()) - _MARGIN
    end = max(hours.stop for hours in bands.values()) + _MARGIN
    hours = range(first, end + HOUR, HOUR)
    net = [output.kwh(hour) if hour in output.meter.kwh else None for hour in hours]
    return Plot(
        title=title,
        description=description,
        x_label="Eastern time",
        y_label="Net output (kW)",
        x_scale="time",
        traces=[Trace(label="Net output", mark="step", x=[chart_time(hour) for hour in hours], y=net)],
        bands=[
            Band(label=name, start=chart_time(span.start), end=chart_time(span.stop)) for name, span in bands.items()
        ],
        guides=[Guide(label=name, axis="y", at=kw) for name, kw in guides.items()],
    )
