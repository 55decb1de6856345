from unittest.mock import patch

from calculations.charts import svg
from calculations.charts.spec import Plot, Trace
from mvportal.web.drawings import drawing_of


def test_a_chart_is_drawn_again_only_for_other_content_or_another_width():
    chart = Plot(title="Drawn once", x_label="Hour", y_label="kW", traces=[Trace(label="Load", x=[1, 2], y=[3, 4])])
    with patch.object(svg, "render", wraps=svg.render) as render:
        first = drawing_of(chart, (600,))
        assert (drawing_of(chart.model_copy(deep=True), (600,)), render.call_count) == (first, 1)
    assert drawing_of(chart, (340,)) == svg.render(chart, width=340) != first
    chart.traces[0].y[1] = 5
    assert drawing_of(chart, (600,)) == svg.render(chart, width=600) != first
