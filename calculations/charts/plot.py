"""A plot: legend, axes, bands, traces and guides."""

from collections.abc import Iterator, Mapping

from calculations.charts.axes import (
    Axis,
    Box,
    Positions,
    bottom_labels,
    centred,
    guide_height,
    right_margin,
    x_axis,
    y_axis,
)
from calculations.charts.marks import Canvas, colour, draw_traces, swatch
from calculations.charts.markup import GRID, INK, RULE, element, line, number, shortened, text, width_of
from calculations.charts.spec import Band, Guide, Plot

_HEIGHT = 240
_BAND_FILLS = ["#fbeec6", "#dcebf5", "#e8e2f0", "#e0efe4"]
_LEGEND_LINE = 20
_WIDEST_TAG = 300


def draw_plot(
    plot: Plot, width: float, top: float, band_fills: Mapping[str, str] | None = None
) -> tuple[list[str], float]:
    """The plot's elements, and where they end."""
    labels = dict.fromkeys(band.label for band in plot.bands)
    fills = {label: _BAND_FILLS[index % len(_BAND_FILLS)] for index, label in enumerate(labels)}
    fills |= {label: fill for label, fill in (band_fills or {}).items() if label in fills}
    legend, top = _legend(plot, fills, width, top)
    positions = Positions(plot)
    across, up = x_axis(plot, positions), y_axis(plot)
    left = max(36 + max(width_of(tick.label) for tick in up.ticks), 48)
    box = Box(left, top + 10, width - right_margin(width), top + 10 + _HEIGHT)
    canvas = Canvas(box, across, up, positions)
    marks = [mark for mark in draw_traces(plot.traces, canvas) if mark]
    middle, x_label = (box.left + box.right) / 2, shortened(plot.x_label, width)
    bottom = box.bottom + (52 if _needs_two_lines(across, box) else 38)
    parts = [
        *legend,
        *(_band(band, fills[band.label], canvas) for band in plot.bands),
        *_grid(canvas, plot.y_label),
        *bottom_labels(across, box, width),
        text(x_label, centred(x_label, middle, width), bottom, anchor="middle", fill=INK),
        *(marks or [text("No data", middle, box.top + _HEIGHT / 2 - 6, anchor="middle")]),
        *_guides(plot.guides, canvas),
    ]
    return parts, bottom + 10


def _needs_two_lines(axis: Axis, box: Box) -> bool:
    room = (box.right - box.left) / max(len(axis.ticks), 1)
    return any(tick.below or width_of(tick.label) > max(room - 4, 76) for tick in axis.ticks)


def _legend(plot: Plot, fills: dict[str, str], width: float, top: float) -> tuple[list[str], float]:
    entries: list[tuple[str, str, str]] = [
        *((trace.label, trace.mark, colour(index)) for index, trace in enumerate(plot.traces)),
        *((label, "band", fill) for label, fill in fills.items()),
    ]
    parts, x, y = [], 10.0, top + _LEGEND_LINE / 2
    for label, mark, paint in entries:
        if words := shortened(label, width - 60):
            if x + 26 + width_of(words) > width:
                x, y = 10, y + _LEGEND_LINE
            parts += [swatch(mark, paint, x, y), text(words, x + 26, y + 4, fill=INK)]
            x += 40 + width_of(words)
    return parts, y + _LEGEND_LINE / 2 if parts else top


def _grid(canvas: Canvas, label: str) -> Iterator[str]:
    box = canvas.box
    for tick in canvas.up.ticks:
        y = canvas.y(tick.at)
        yield line(box.left, y, box.right, y, GRID if tick.at else RULE)
        yield text(tick.label, box.left - 8, y + 4, anchor="end")
    turned = f"translate(18 {number((box.top + box.bottom) / 2)}) rotate(-90)"
    yield element("g", text(shortened(label, _HEIGHT + 60), 0, 0, anchor="middle", fill=INK), transform=turned)


def _band(band: Band, fill: str, canvas: Canvas) -> str:
    ends = sorted(canvas.positions.of([band.start, band.end]))
    if len(ends) < 2:
        return ""
    margin = 0.5 if canvas.positions.scale == "category" else 0
    left = canvas.x(max(ends[0] - margin, canvas.across.low))
    right = canvas.x(min(ends[1] + margin, canvas.across.high))
    if right < left:
        return ""
    return element("rect", x=left, y=canvas.box.top, width=max(right - left, 1), height=_HEIGHT, fill=fill)


def _guides(guides: list[Guide], canvas: Canvas) -> Iterator[str]:
    box = canvas.box
    for index, guide in enumerate(guides):
        words = shortened(guide.label, min(box.right - box.left - 16, _WIDEST_TAG))
        if guide.axis == "y" and (height := guide_height(guide.at)) is not None:
            y = canvas.y(height)
            yield line(box.left, y, box.right, y, INK, stroke_dasharray="3 3")
            # Labels take turns at the two ends, so that two close guides can both be read.
            x = box.left + 6 if index % 2 else box.right - 6 - width_of(words)
            yield from _tag(words, x, y + 16 if y < box.top + 20 else y - 7)
        elif guide.axis == "x" and (at := canvas.positions(guide.at)) is not None:
            x = canvas.x(at)
            yield line(x, box.top, x, box.bottom, INK, stroke_dasharray="3 3")
            start = x + 6 if x + 6 + width_of(words) < box.right else max(x - 6 - width_of(words), box.left + 4)
            yield from _tag(words, start, box.top + 15 + 18 * (index % 4))


def _tag(words: str, x: float, y: float) -> Iterator[str]:
    """A label on a pale ground, which keeps it legible over the data."""
    if words:
        width = width_of(words)
        yield element("rect", x=x - 2, y=y - 12, width=width + 4, height=16, rx=3, fill="#fff", fill_opacity=0.85)
        yield text(words, x + width / 2, y, anchor="middle", fill=INK)
