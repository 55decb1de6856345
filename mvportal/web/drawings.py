"""Charts as SVG, kept under a hash of all that they show, so that a kept drawing is never out of date."""

from hashlib import sha256

from django.core.cache import caches

from calculations.charts.spec import Chart


def drawing_of(chart: Chart, widths: tuple[int, ...]) -> str:
    """One SVG for each width."""
    key, kept = sha256(repr((widths, chart.model_dump_json())).encode()).hexdigest(), caches["rendered"]
    if (drawing := kept.get(key)) is None:
        from calculations.charts.svg import render

        kept.set(key, drawing := "".join(render(chart, width=width) for width in widths))
    return str(drawing)
