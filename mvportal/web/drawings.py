"""Charts as SVG, kept under a hash of all that they show, so that a kept drawing is never out of date."""

from django.core.cache import caches

from calculations.charts.spec import Chart
from calculations.records.canonical import digest


def drawing_of(chart: Chart, widths: tuple[int, ...]) -> str:
    """One SVG for each width."""
    key, kept = digest(f"{widths}{chart.model_dump_json()}"), caches["rendered"]
    if (drawing := kept.get(key)) is None:
        from calculations.charts.svg import render

        kept.set(key, drawing := "".join(render(chart, width=width) for width in widths))
    return str(drawing)
