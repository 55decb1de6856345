"""One meter's readings over a period, from their copy, with the charts that show them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import IO, NamedTuple

import numpy as np
import pyarrow.parquet as pq
from numpy.typing import NDArray
from pydantic import BaseModel, RootModel

from calculations.calendars.eastern import DAY, HOUR
from calculations.calendars.windows import chart_time
from calculations.charts.spec import Band, HeatMap, Plot, Position, Trace
from calculations.methods.meters.heat_map import day_by_hour
from calculations.readers.series import Direction, Lengths, Series
from calculations.viewing.marks import Kind, Mark
from calculations.viewing.periods import Period

METERS = b"mvportal.meters"
MOST_POINTS = 800
_STEPS = {300: "five minutes", 900: "quarter hour", HOUR: "hour", 6 * HOUR: "six hours", DAY: "day", 7 * DAY: "week"}
_MOST_BANDS = 1000
_BANDS: dict[Kind, str] = {
    "performance": "Performance hours",
    "event": "Event",
    "gap": "No readings",
    "set_aside": "Excluded or estimated",
}
BAND_FILLS = dict(zip(_BANDS.values(), ("#fbeec6", "#a9d1ee", "#eeb4c6", "#d6cbe8"), strict=True))


class Meter(BaseModel):
    name: str
    direction: Direction
    is_sum: bool
    """Of all the meters, hour by hour."""
    first: int
    end: int

    @property
    def period(self) -> Period:
        return Period(self.first, self.end)

    def __str__(self) -> str:
        name = "All meters together" if self.is_sum else self.name or "The meter"
        return f"{name} (received from the customer)" if self.direction == "received" else name


class Meters(RootModel[list[Meter]]):
    pass


class Point(NamedTuple):
    """A reading, or those of one step together."""

    start: int
    end: int
    mean_kw: float
    least_kw: float
    most_kw: float


def meters_in(stream: IO[bytes]) -> list[Meter]:
    return Meters.model_validate_json(pq.ParquetFile(stream).metadata.metadata[METERS]).root


@dataclass(frozen=True)
class Readings:
    meter: Meter
    period: Period
    starts: NDArray[np.int64]
    seconds: NDArray[np.int64]
    kw: NDArray[np.float64]
    estimated: NDArray[np.bool_]

    @classmethod
    def of(cls, stream: IO[bytes], position: int, meter: Meter, period: Period) -> "Readings":
        """Every reading that touches the period."""
        starts, seconds, *rest = (each.to_numpy() for each in pq.ParquetFile(stream).read_row_group(position).columns)
        inside = (starts < period.end) & (starts + seconds > period.start)
        return cls(meter, period, *(each[inside] for each in (starts, seconds, *rest)))

    @property
    def ends(self) -> NDArray[np.int64]:
        return self.starts + self.seconds

    @property
    def kwh(self) -> float:
        """A reading across an end of the period counts in proportion."""
        inside = np.minimum(self.ends, self.period.end) - np.maximum(self.starts, self.period.start)
        return float((self.kw * inside).sum() / HOUR)

    @property
    def step(self) -> int:
        """The seconds that one point stands for, or 0 where each reading is a point."""
        if len(self.starts) <= MOST_POINTS:
            return 0
        return next((each for each in _STEPS if self.period.seconds / each <= MOST_POINTS), max(_STEPS))

    def points(self) -> list[Point]:
        if not self.step:
            columns = (self.starts, self.ends, self.kw, self.kw, self.kw)
        else:
            origin = Period.holding(self.period.start, "day").start
            steps = (self.starts - origin) // self.step
            firsts = np.flatnonzero(np.diff(steps, prepend=steps[0] - 1))
            mean = np.add.reduceat(self.kw * self.seconds, firsts) / np.add.reduceat(self.seconds, firsts)
            extremes = (np.minimum.reduceat(self.kw, firsts), np.maximum.reduceat(self.kw, firsts))
            columns = (self.starts[firsts], np.maximum.reduceat(self.ends, firsts), mean, *extremes)
        return [Point(*each) for each in zip(*(column.tolist() for column in columns), strict=True)]

    def marks(self) -> list[Mark]:
        """The gaps between the meter's first reading and its last, and the runs of estimated readings."""
        first, end = max(self.period.start, self.meter.first), min(self.period.end, self.meter.end)
        froms, untils = np.append(first, self.ends), np.append(self.starts, end)
        gaps = zip(froms[froms < untils].tolist(), untils[froms < untils].tolist(), strict=True)
        edges = np.flatnonzero(np.diff(self.estimated, prepend=False, append=False))
        runs = zip(self.starts[edges[::2]].tolist(), self.ends[edges[1::2] - 1].tolist(), strict=True)
        return [
            *(Mark("gap", "No readings", Period(*gap)) for gap in gaps),
            *(Mark("set_aside", "Marked as estimated in the file", Period(*run)) for run in runs),
        ]

    def plot(self, marks: Sequence[Mark]) -> Plot:
        points = self.points()
        if self.step:
            each = _STEPS[self.step]
            traces = [
                self._trace(f"Mean of each {each}", points, "mean_kw"),
                self._trace("Highest", points, "most_kw"),
                self._trace("Lowest", points, "least_kw"),
            ]
        else:
            traces = [self._trace("Mean load over each reading", points, "mean_kw")]
        if brief := [mark for mark in marks if mark.kind == "gap" and mark.period.seconds < self.period.seconds / 200]:
            x = self._times(mark.period.start for mark in brief[:_MOST_BANDS])
            traces.append(Trace(label="Short gap", mark="points", x=x, y=[0] * len(x)))
        return Plot(
            title=f"{self.meter}: {self.period}",
            x_label="Eastern time",
            y_label="kW",
            x_scale="time",
            from_zero=True,
            traces=traces,
            bands=self._bands(marks),
        )

    def _trace(self, label: str, points: list[Point], figure: str) -> Trace:
        """It breaks where readings are missing, and has a blank at each end, which holds the axis to the period."""
        line: list[tuple[int, float | None]] = [(self.period.start, None)]
        for before, point in zip([None, *points], points, strict=False):
            if before and point.start - before.end >= max(self.step, 1):
                line.append((point.start, None))
            moments = [(point.start + point.end) // 2] if self.step else [point.start, point.end]
            line += [(moment, getattr(point, figure)) for moment in moments]
        line.append((self.period.end, None))
        return Trace(label=label, x=self._times(moment for moment, _ in line), y=[kw for _, kw in line])

    def _times(self, moments: Iterable[int]) -> list[Position]:
        return [chart_time(min(max(moment, self.period.start), self.period.end)) for moment in moments]

    def _bands(self, marks: Sequence[Mark]) -> list[Band]:
        bands = []
        for kind, label in _BANDS.items():
            for mark in [mark for mark in marks if mark.kind == kind][:_MOST_BANDS]:
                start, end = self._times(mark.period)
                bands.append(Band(label=label, start=start, end=end))
        return bands

    def heat_map(self) -> HeatMap | None:
        if self.period.seconds <= DAY + HOUR or not len(self.starts):
            return None
        usual = int(np.median(self.seconds)) // 60 or 1
        odd = self.seconds != usual * 60
        lengths = Lengths(self.starts[odd], self.seconds[odd]) if odd.any() else None
        kwh = self.kw * self.seconds / HOUR
        return day_by_hour([Series("", self.meter.direction, usual, self.starts, kwh, "", other_lengths=lengths)], None)
