import re
from datetime import date, timedelta
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.charts.markup import width_of
from calculations.charts.spec import Band, Guide, HeatMap, Plot, Trace
from calculations.charts.svg import render
from calculations.charts.ticks import round_ticks

SVG = "{http://www.w3.org/2000/svg}"


def plot(*traces, **more):
    return Plot(**{"title": "Load", "x_label": "Hour", "y_label": "kW", "traces": list(traces)} | more)


def drawn(chart):
    return ElementTree.fromstring(render(chart))


def words(chart):
    return [node.text for node in drawn(chart).iter(f"{SVG}text")]


def outlines(chart):
    return [node.get("d") for node in drawn(chart).iter(f"{SVG}path")]


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (0, 97, ["0", "20", "40", "60", "80", "100"]),
        (-0.13, 0.31, ["−0.2", "−0.1", "0.0", "0.1", "0.2", "0.3", "0.4"]),
        (1200, 5800, ["1,000", "2,000", "3,000", "4,000", "5,000", "6,000"]),
    ],
)
def test_ticks_are_round_and_cover_the_data(low, high, labels):
    assert [tick.label for tick in round_ticks(low, high)] == labels


def test_a_chart_names_itself_and_takes_its_container_s_width():
    root = drawn(plot(Trace(label="Before", x=[0, 1], y=[1, 2]), description="It rises."))
    assert (root.get("role"), root.get("aria-label"), root.get("width")) == ("img", "Load", None)
    assert root.get("viewBox").startswith("0 0 720 ")
    assert [root.findtext(f"{SVG}title"), root.findtext(f"{SVG}desc")] == ["Load", "It rises."]


def test_users_text_stays_text():
    nasty = '"><script>&\x00'
    chart = plot(
        Trace(label=nasty, mark="bars", x=[nasty], y=[1]),
        title=nasty,
        y_label=nasty,
        x_scale="category",
        bands=[Band(label=nasty, start=nasty, end=nasty)],
        guides=[Guide(label=nasty, axis="y", at=1)],
    )
    assert '"><script>& ' in words(chart)
    assert not any("script" in node.tag or {"style", "id"} & set(node.attrib) for node in drawn(chart).iter())


def test_a_band_stands_over_its_hours():
    chart = plot(
        Trace(label="Load", mark="step", x=[0, 1, 2, 3], y=[1, 1, 5, 1]), bands=[Band(label="", start=2, end=3)]
    )
    band = next(node for node in drawn(chart).iter(f"{SVG}rect") if node.get("height") == "240")
    corners = [tuple(map(float, corner.split())) for corner in re.split("[ML]", outlines(chart)[0])[1:]]
    peak = [x for x, y in corners if y == min(y for _, y in corners)]
    left = float(band.get("x"))
    assert peak == pytest.approx([left, left + float(band.get("width"))], abs=0.1)


def test_a_missing_value_breaks_the_line_and_a_lone_value_is_a_dot():
    line, dot = outlines(plot(Trace(label="Load", x=list(range(7)), y=[1, 2, None, 3, 4, None, 5])))
    assert (line.count("M"), dot.count("M")) == (2, 1)


def test_a_time_axis_is_on_the_eastern_clock():
    trace = Trace(label="Load", x=["2024-07-01T18:00:00Z", "2024-07-01T18:00"], y=[1, 2])
    assert {"14:00", "18:00", "Jul 1, 2024"} <= set(words(plot(trace, x_scale="time")))


def test_a_heat_map_shows_its_days_its_unit_and_what_is_missing():
    days = ["2024-07-01", "2024-07-02"]
    chart = HeatMap(title="Load", unit="kW", columns=days, rows=["a", "b"], cells=[[1, 1], [None, 9]])
    assert {"Jul 1", "Jul 2", "kW", "Missing"} <= set(words(chart))
    assert outlines(chart) == ["M0 0h1v2h-1z", "M1 1h1v1h-1z"]


DAYS = [str(date(2023, 10, 1) + timedelta(days)) for days in range(365)]


@pytest.mark.parametrize(
    "chart",
    [
        plot(Trace(label="Load", x=DAYS, y=[1000.0] * 365), x_scale="time", title="A rather long title " * 4),
        HeatMap(title="Load", unit="kW", columns=DAYS, rows=["00:00", "01:00"], cells=[[1200, None]] * 365),
    ],
)
def test_a_narrow_chart_keeps_its_text_on_the_page_and_names_each_year(chart):
    root = ElementTree.fromstring(render(chart, width=340))
    for node in root.findall(f"{SVG}text"):
        width = width_of(node.text, float(node.get("font-size", 12)))
        left = float(node.get("x")) - width * {"start": 0, "middle": 0.5, "end": 1}[node.get("text-anchor")]
        assert -0.01 <= left <= 340.01 - width, node.text
    assert {"2023", "2024"} <= {node.text for node in root.iter(f"{SVG}text")}


positions = st.floats() | st.text(max_size=3) | st.datetimes().map(str) | st.dates().map(str)
heights = st.lists(st.none() | st.floats(), max_size=4)
marks = st.sampled_from(["line", "dashed", "step", "points", "bars"])
plots = st.builds(
    Plot,
    x_scale=st.sampled_from(["number", "category", "time"]),
    x_ticks=st.lists(positions, max_size=2),
    traces=st.lists(st.builds(Trace, mark=marks, x=st.lists(positions, max_size=4), y=heights), max_size=3),
    bands=st.lists(st.builds(Band, start=positions, end=positions), max_size=1),
    guides=st.lists(st.builds(Guide, at=positions), max_size=2),
)
heat_maps = st.builds(HeatMap, cells=st.lists(heights, max_size=3))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(plots | heat_maps)
def test_any_chart_draws_as_well_formed_svg_with_finite_numbers(chart):
    numbers = [node.get(name, "") for node in drawn(chart).iter() for name in ("d", "x", "y", "x1", "y1", "width")]
    assert not re.search("nan|inf", " ".join(numbers))
