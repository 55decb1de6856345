"""From a plot's positions to places on the page."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import pairwise
from typing import NamedTuple

from calculations.calendars.eastern import DAY, HOUR, as_eastern
from calculations.charts.markup import MUTED, RULE, line, text, width_of, wrapped
from calculations.charts.spec import Plot, Position
from calculations.charts.ticks import Tick, labelled_times, number_label, round_ticks, time_ticks

_LARGEST = 1e100


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: list[Tick]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


def right_margin(width: float) -> float:
    return width / 18


def centred(words: str, x: float, width: float) -> float:
    """The place nearest to `x` about which the words fit on the page."""
    half = width_of(words) / 2
    return max(half, min(x, width - half))


def drawable(value: float | None) -> float | None:
    return value if value is not None and abs(value) < _LARGEST else None


class Positions:
    """Turns a plot's x positions into numbers: a category's index, or wall-clock seconds for a time."""

    def __init__(self, plot: Plot) -> None:
        self.scale = plot.x_scale
        names = [*(x for trace in plot.traces for x in trace.x), *plot.x_ticks] if self.scale == "category" else []
        self.categories = {name: index for index, name in enumerate(dict.fromkeys(map(_name, names)))}
        self._placed: dict[Position, float | None] = {}

    def __call__(self, position: Position) -> float | None:
        """None for a position that is not on the axis. Traces share their positions, so each is worked out once."""
        if position not in self._placed:
            self._placed[position] = self._place(position)
        return self._placed[position]

    def _place(self, position: Position) -> float | None:
        if self.scale == "category":
            return self.categories.get(_name(position))
        try:
            return _wall_clock(str(position)) if self.scale == "time" else drawable(float(position))
        except (ValueError, OverflowError):
            return None

    def of(self, positions: list[Position]) -> list[float]:
        return [at for at in map(self, positions) if at is not None]

    def spacing(self, positions: list[Position]) -> float:
        """The least distance between two positions: the room that a bar or a last step has."""
        gaps = [after - before for before, after in pairwise(sorted(set(self.of(positions))))]
        return 1 if self.scale == "category" else min(gaps, default=HOUR if self.scale == "time" else 1)


def _name(position: Position) -> str:
    return position if isinstance(position, str) else f"{position:.10g}"


def _wall_clock(spelled: str) -> float | None:
    moment = as_eastern(datetime.fromisoformat(spelled))
    return moment.replace(tzinfo=UTC).timestamp() if 1000 < moment.year < 9000 else None


def x_axis(plot: Plot, positions: Positions) -> Axis:
    chosen = positions.of(plot.x_ticks)
    if plot.x_scale == "category":
        ticks = [Tick(at, name) for name, at in positions.categories.items() if not chosen or at in chosen]
        return Axis(-0.5, max(len(positions.categories), 1) - 0.5, ticks)
    reach = [*_x_reach(plot, positions), *chosen]
    low, high = min(reach, default=0), max(reach, default=0)
    if plot.x_scale == "time":
        whole_days = all(at % DAY == 0 for trace in plot.traces for at in positions.of(trace.x))
        low, high = (low, high) if high - low >= 60 else (low - DAY, high + DAY)
        ticks = labelled_times(chosen) or time_ticks(low, high, whole_days=whole_days)
        return Axis(low, high, ticks if reach else [])
    if chosen and low < high:
        return Axis(low, high, [Tick(at, number_label(at)) for at in sorted(chosen)])
    ticks = round_ticks(low, high, about=8)
    if low < high and all(trace.mark != "points" for trace in plot.traces):
        return Axis(low, high, [tick for tick in ticks if low <= tick.at <= high])
    return Axis(ticks[0].at, ticks[-1].at, ticks)


def _x_reach(plot: Plot, positions: Positions) -> Iterator[float]:
    yield from positions.of([guide.at for guide in plot.guides if guide.axis == "x"])
    for trace in plot.traces:
        if places := positions.of(trace.x):
            before, after = {"bars": (0.5, 0.5), "step": (0, 1)}.get(trace.mark, (0, 0))
            room = positions.spacing(trace.x) if after else 0
            yield from (min(places) - before * room, max(places) + after * room)


def guide_height(at: Position) -> float | None:
    try:
        return drawable(float(at))
    except ValueError:
        return None


def y_axis(plot: Plot) -> Axis:
    heights = [
        *(drawable(y) for trace in plot.traces for y in trace.y),
        *(guide_height(guide.at) for guide in plot.guides if guide.axis == "y"),
    ]
    values = [height for height in heights if height is not None] or [0]
    low, high = min(values), max(values)
    if plot.from_zero or any(trace.mark == "bars" for trace in plot.traces) or 0 < low < high / 3:
        low, high = min(low, 0), max(high, 0)
    ticks = round_ticks(low, high)
    return Axis(ticks[0].at, ticks[-1].at, ticks)


def bottom_labels(axis: Axis, box: Box, width: float) -> Iterator[str]:
    """The x axis with its ticks. Names wrap where there is room; otherwise only every so many are written."""
    yield line(box.left, box.bottom, box.right, box.bottom, RULE)
    places = [box.left + axis.share(tick.at) * (box.right - box.left) for tick in axis.ticks]
    room = max(min((abs(after - before) for before, after in pairwise(places)), default=200), 0.01)
    widest = min(max((width_of(tick.label) for tick in axis.ticks), default=0), 80) + 6
    stride = math.ceil(widest / room)
    for at in range(0, len(places), stride):
        x, label = places[at], axis.ticks[at].label
        # A year or a day that changes at a tick which is not written goes under the next that is.
        passed = axis.ticks[max(0, at - stride + 1) : at + 1]
        below = next((tick.below for tick in reversed(passed) if tick.below), "")
        yield line(x, box.bottom, x, box.bottom + 4, RULE)
        for index, words in enumerate([label, below] if below else wrapped(label, room * stride - 4)):
            yield text(words, centred(words, x, width), box.bottom + 18 + 14 * index, anchor="middle", fill=MUTED)
