"""A chart of the hours around an event."""

from collections.abc import Mapping

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import chart_time
from calculations.charts.spec import Band, Plot, Trace
from calculations.methods.demand.loads import Event

_BEFORE, _AFTER = 5 * HOUR, 3 * HOUR


def event_chart(
    title: str,
    description: str,
    event: Event,
    measured: Mapping[int, float],
    references: Mapping[str, Mapping[int, float]],
    label: str = "Metered load",
) -> Plot:
    hours = range(event.hours[0] - _BEFORE, event.hours[-1] + _AFTER + HOUR, HOUR)
    x = [chart_time(hour) for hour in hours]
    return Plot(
        title=title,
        description=description,
        x_label="Eastern time",
        y_label="kW",
        x_scale="time",
        from_zero=True,
        traces=[
            Trace(label=name, mark="step", x=x, y=[kw.get(hour) for hour in hours])
            for name, kw in {label: measured, **references}.items()
            if kw
        ],
        bands=[Band(label="Event", start=chart_time(event.start), end=chart_time(event.end))],
    )
