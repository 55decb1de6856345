"""Traces drawn as lines, steps, points and bars."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from calculations.charts.axes import Axis, Box, Positions, drawable
from calculations.charts.markup import element, line, number
from calculations.charts.spec import Trace

PALETTE = ["#1d5a8c", "#c2571a", "#1b9e8a", "#3b3b3b", "#b8579b", "#56a8dc", "#b08a00", "#7b8794"]
"""Neighbors differ in lightness as well as in hue, so that they stay apart for color-blind readers and in gray."""
DASHES = "6 4"
_WIDEST_BAR = 64

Point = tuple[float, float]


@dataclass(frozen=True)
class Canvas:
    box: Box
    across: Axis
    up: Axis
    positions: Positions

    def x(self, value: float) -> float:
        return self.box.left + self.across.share(value) * (self.box.right - self.box.left)

    def y(self, value: float) -> float:
        return self.box.bottom - self.up.share(value) * (self.box.bottom - self.box.top)

    def points(self, trace: Trace) -> list[tuple[float, float | None]]:
        pairs = ((self.positions(x), drawable(y)) for x, y in zip(trace.x, trace.y, strict=False))
        return [(self.x(x), None if y is None else self.y(y)) for x, y in pairs if x is not None]

    def room(self, trace: Trace) -> float:
        return self.x(self.across.low + self.positions.spacing(trace.x)) - self.box.left


def colour(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def draw_traces(traces: list[Trace], canvas: Canvas) -> Iterator[str]:
    """Bars stand side by side, behind everything else."""
    bars = [(index, trace) for index, trace in enumerate(traces) if trace.mark == "bars"]
    width = min([_WIDEST_BAR, *(canvas.room(trace) * 0.8 / len(bars) for _, trace in bars)])
    for place, (index, trace) in enumerate(bars):
        yield _bars(trace, canvas, colour(index), (place - len(bars) / 2) * width, width)
    for index, trace in enumerate(traces):
        if trace.mark == "points":
            yield _dots([(x, y) for x, y in canvas.points(trace) if y is not None], colour(index))
        elif trace.mark != "bars":
            yield from _line(trace, canvas, colour(index))


def _bars(trace: Trace, canvas: Canvas, fill: str, offset: float, width: float) -> str:
    base, drawn = number(canvas.y(0)), number(max(width - 1, width * 0.9, 0.3))
    bars = (f"M{number(x + offset)} {base}V{number(y)}h{drawn}V{base}z" for x, y in canvas.points(trace) if y)
    return _path("".join(bars), fill=fill)


def _dots(points: list[Point], stroke: str) -> str:
    """A dot is a very short line with round ends, which keeps a year of hours to one element."""
    size, opacity = (7, 0.85) if len(points) <= 150 else (4.5, 0.6) if len(points) <= 1500 else (2.5, 0.5)
    dots = dict.fromkeys(f"M{x:.1f} {y:.1f}h.01" for x, y in points)
    return _path(
        "".join(dots), fill="none", stroke=stroke, stroke_width=size, stroke_linecap="round", stroke_opacity=opacity
    )


def _line(trace: Trace, canvas: Canvas, stroke: str) -> Iterator[str]:
    points = canvas.points(trace)
    if trace.mark == "step":
        points = _stairs(points, canvas.room(trace), centred=canvas.positions.scale == "category")
    stretches = [
        [(x, y) for x, y in stretch if y is not None]
        for _, stretch in groupby(points, key=lambda point: point[1] is None)
    ]
    yield _path(
        "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in stretch) for stretch in stretches if len(stretch) > 1),
        fill="none",
        stroke=stroke,
        stroke_width=2 if len(trace.x) <= 400 else 1,
        stroke_linejoin="round",
        stroke_dasharray=DASHES if trace.mark == "dashed" else None,
    )
    yield _dots([stretch[0] for stretch in stretches if len(stretch) == 1], stroke)


def _stairs(
    points: list[tuple[float, float | None]], room: float, *, centred: bool
) -> list[tuple[float, float | None]]:
    """A value holds from its position to the next one."""
    edges = [x - (room / 2 if centred else 0) for x, _ in points]
    edges += [edge + room for edge in edges[-1:]]
    return [(edge, y) for index, (_, y) in enumerate(points) for edge in edges[index : index + 2]]


def _path(outline: str, **attributes: str | float | None) -> str:
    return element("path", d=outline, **attributes) if outline else ""


def swatch(mark: str, paint: str, x: float, y: float) -> str:
    """A legend's sample of a mark, 20 wide and centered on `y`."""
    if mark == "points":
        return element("circle", cx=x + 10, cy=y, r=3.5, fill=paint)
    if mark in ("bars", "band"):
        return element("rect", x=x + 2, y=y - 6, width=16, height=12, rx=2, fill=paint)
    return line(x, y, x + 20, y, paint, stroke_width=2.5, stroke_dasharray=DASHES if mark == "dashed" else None)
