"""The traits themselves. Pages read these, so they need no numpy."""

import math
import struct
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from statistics import fmean
from typing import Literal, NamedTuple

from pydantic import BaseModel

RUN = 48
"""How many hourly loads make one run. A load that stays the same counts once."""
LIKENESS = 0.1
"""Two runs are the same if they differ by less than this share of their jitter from hour to hour.

The jitter is the lower quartile of the bends, since a schedule's steps can make up most of them.
"""


class MeterTraits(BaseModel):
    input: str
    """Its name in the request."""
    id: str
    hours: int
    mean_kw: float
    peak_kw: float
    lowest_kw: float
    repeated_hours: int = 0
    repeat: tuple[int, int] | None = None
    """The start of the first run that comes again, and of its copy, in seconds since 1970 UTC."""


class Row(BaseModel):
    where: str
    measure: str
    kw: float
    ratio: float
    """To what it is compared with."""


class Kind(BaseModel):
    """The rows whose measures have the same words in their names."""

    kind: str
    measure: str
    kw: float
    unit_kw: float | None = None
    factors: dict[str, float] = {}
    """Medians, like `unit_kw`."""


class MeasureTraits(BaseModel):
    """Of one resource's rows."""

    resource: str
    rows: int
    days: dict[date, tuple[int, float]] = {}
    """The rows and kW of the busiest installation dates."""
    largest: Row | None = None
    """Against the row that one in ten exceeds, or the third largest."""
    unlike: Row | None = None
    """The row whose saving for one unit is furthest above the usual one of its kind."""
    kinds: list[Kind] = []


class SampleTraits(BaseModel):
    units: int
    """Those with both a measurement and a claim."""
    alike: int
    ratio: float
    """The commonest ratio of measured to claimed, which `alike` of them have."""


class Traits(BaseModel):
    format: Literal[1] = 1
    meters: list[MeterTraits] = []
    measures: list[MeasureTraits] = []
    sample: SampleTraits | None = None
    kw_by_code: dict[str, float] = {}
    """The kW of the rows that each of the result's findings is about."""

    def of_input(self, name: str) -> list[MeterTraits]:
        return [each for each in self.meters if each.input == name]


class Fingerprint(NamedTuple):
    """By which a run of readings, a whole file or a sample is known again."""

    key: int
    input: str
    meter: str = ""
    start: int | None = None
    """Only a run has a start and loads."""
    loads: bytes = b""


def packed(loads: Sequence[float]) -> bytes:
    return struct.pack(f"<{RUN}f", *loads)


def same_run(one: bytes, other: bytes) -> bool:
    """Whether one is the other, even if it was multiplied or had a constant added."""
    x, y = (_centered(struct.unpack(f"<{RUN}f", each)) for each in (one, other))
    if not (spread := math.fsum(each * each for each in x)):
        return False
    scale = math.fsum(a * b for a, b in zip(x, y, strict=True)) / spread
    left = math.sqrt(fmean((b - scale * a) ** 2 for a, b in zip(x, y, strict=True)))
    steps = [after - before for before, after in pairwise(y)]
    bends = sorted(abs(after - before) for before, after in pairwise(steps))
    return left < LIKENESS * bends[RUN // 4]


def _centered(loads: Sequence[float]) -> list[float]:
    mean = fmean(loads)
    return [each - mean for each in loads]
