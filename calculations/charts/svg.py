"""Draws a chart as SVG that looks the same in a browser and in a PDF.

The markup has no styles, scripts, links or ids, so it can stand inline, several to a page, under a strict
content security policy. It has a `viewBox` and no size, and so takes the width of its container.
"""

from collections.abc import Mapping

from calculations.charts.axes import right_margin
from calculations.charts.heat_map import draw_heat_map
from calculations.charts.markup import INK, TEXT_SIZE, element, escaped, number, text, wrapped
from calculations.charts.plot import draw_plot
from calculations.charts.spec import Chart, Plot

WIDTH = 720
_TITLE_SIZE = 14


def render(
    chart: Chart, *, heading: bool = True, width: int = WIDTH, band_fills: Mapping[str, str] | None = None
) -> str:
    """Without `heading` the title is not drawn, for a page that gives the chart a caption of its own.

    Text keeps its size at any `width`, so a narrow chart has fewer labels. It is laid out for 320 or more.
    `band_fills` fixes the colors of bands by their labels, for charts that must read alike.
    """
    titles = wrapped(chart.title, width - right_margin(width) - 20, _TITLE_SIZE, most=3) if heading else []
    top = 10 + 20 * len(titles)
    parts, height = (
        draw_plot(chart, width, top, band_fills) if isinstance(chart, Plot) else draw_heat_map(chart, width, top)
    )
    return element(
        "svg",
        element("title", escaped(chart.title)),
        element("desc", escaped(chart.description or _described(chart))),
        element("rect", width=width, height=height, fill="#fff"),
        *(
            text(title, 12, 22 + 20 * index, fill=INK, font_size=_TITLE_SIZE, font_weight="bold")
            for index, title in enumerate(titles)
        ),
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {number(height)}",
        role="img",
        aria_label=chart.title,
        font_family="Inter, Helvetica, Arial, sans-serif",
        font_size=TEXT_SIZE,
    )


def _described(chart: Chart) -> str:
    if isinstance(chart, Plot):
        return f"{chart.y_label} against {chart.x_label}: {', '.join(trace.label for trace in chart.traces)}."
    return f"A heat map in {chart.unit}, of {len(chart.columns)} columns and {len(chart.rows)} rows."
