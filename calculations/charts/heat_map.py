"""A heat map: a grid of cells, colored in classes, with its key."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby

from calculations.calendars.eastern import DAY
from calculations.charts.axes import Axis, Box, bottom_labels, drawable, right_margin
from calculations.charts.markup import INK, RULE, element, number, shortened, text, width_of
from calculations.charts.spec import HeatMap
from calculations.charts.ticks import Tick, round_ticks, time_ticks

_RAMP = [(255, 247, 204), (178, 222, 180), (80, 176, 190), (29, 110, 165), (12, 40, 82)]
"""Light to dark, so that the order shows without color."""
_MISSING = "#e3b9c8"
_LABEL_HEIGHT = 22


def draw_heat_map(chart: HeatMap, width: float, top: float) -> tuple[list[str], float]:
    """The map's elements, and where they end."""
    values = [value for column in chart.cells for value in map(drawable, column) if value is not None]
    if not values or not chart.rows or not chart.columns:
        return [text("No data", width / 2, top + 40, anchor="middle")], top + 80
    classes = round_ticks(min(values), max(values), about=9)
    fills = [_shade(index / max(len(classes) - 2, 1)) for index in range(len(classes) - 1)]
    names = [shortened(name, width / 5) for name in chart.rows]
    left = max(18 + max(map(width_of, names)), 40)
    box = Box(left, top + 4, width - right_margin(width), top + 4 + min(28 * len(names), 240))
    parts = [
        *_cells(chart, box, [tick.at for tick in classes[1:-1]], fills),
        *_row_labels(names, box),
        *bottom_labels(_columns_axis(chart.columns), box, width),
        *_key(classes, fills, chart.unit, box, gaps=len(values) < len(chart.rows) * len(chart.columns)),
    ]
    return parts, box.bottom + 86


def _shade(share: float) -> str:
    place = share * (len(_RAMP) - 1)
    below = min(int(place), len(_RAMP) - 2)
    channels = (low + (high - low) * (place - below) for low, high in zip(*_RAMP[below : below + 2], strict=True))
    return "#" + "".join(f"{round(channel):02x}" for channel in channels)


def _cells(chart: HeatMap, box: Box, limits: list[float], fills: list[str]) -> Iterator[str]:
    """One path for each color, drawn in units of a cell, with a column's equal neighbors joined."""
    outlines = defaultdict(list)
    rows = len(chart.rows)
    for x, column in enumerate(chart.cells[: len(chart.columns)]):
        y = 0
        paints = (
            None if value is None else fills[bisect_right(limits, value)] for value in map(drawable, column[:rows])
        )
        for paint, cells in groupby(paints):
            height = len(list(cells))
            if paint:
                outlines[paint].append(f"M{x} {y}h1v{height}h-1z")
            y += height
    width, depth = box.right - box.left, box.bottom - box.top
    yield element("rect", x=box.left, y=box.top, width=width, height=depth, fill=_MISSING)
    yield element(
        "g",
        *(element("path", d="".join(outline), fill=paint) for paint, outline in outlines.items()),
        transform=f"translate({number(box.left)} {number(box.top)}) "
        f"scale({width / len(chart.columns):.6g} {depth / rows:.6g})",
        shape_rendering="crispEdges",
    )


def _row_labels(names: list[str], box: Box) -> Iterator[str]:
    height = (box.bottom - box.top) / len(names)
    for index in range(0, len(names), math.ceil(_LABEL_HEIGHT / height)):
        yield text(names[index], box.left - 8, box.top + (index + 0.5) * height + 4, anchor="end")


def _columns_axis(columns: list[str]) -> Axis:
    """Columns that are consecutive days get a calendar's ticks."""
    try:
        days = [(date.fromisoformat(name) - date(1970, 1, 1)).days for name in columns]
    except ValueError:
        days = []
    if days and days == list(range(days[0], days[0] + len(days))):
        first, last = days[0] * DAY, days[-1] * DAY
        return Axis(first - DAY / 2, last + DAY / 2, time_ticks(first, last, whole_days=True))
    return Axis(-0.5, len(columns) - 0.5, [Tick(index, name) for index, name in enumerate(columns)])


def _key(classes: list[Tick], fills: list[str], unit: str, box: Box, *, gaps: bool) -> Iterator[str]:
    unit = shortened(unit, 80)
    length = min(360, box.right - box.left - width_of(unit) - (96 if gaps else 10))
    top, size = box.bottom + 48, length / len(fills)
    for index, fill in enumerate(fills):
        yield element("rect", x=box.left + index * size, y=top, width=size, height=12, fill=fill)
    yield element("rect", x=box.left, y=top, width=length, height=12, fill="none", stroke=RULE, stroke_width=0.5)
    stride = math.ceil((max(width_of(tick.label) for tick in classes) + 8) / size)
    for index in range(0, len(classes), stride):
        yield text(classes[index].label, box.left + index * size, top + 26, anchor="middle")
    yield text(unit, box.left + length + 10, top + 10, fill=INK)
    if gaps:
        yield element("rect", x=box.right - 70, y=top, width=16, height=12, fill=_MISSING)
        yield text("Missing", box.right - 48, top + 10, fill=INK)
