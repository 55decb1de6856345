"""Keeping only the readings of the time that a calculation needs, so that a year of files fits in memory."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from calculations.readers.meters.readings import FileReadings, Readings

Span = tuple[int, int]
"""From the first second to before the last, since 1970 UTC."""

_FEW = 100


def within(span: Span | None, file: FileReadings) -> FileReadings:
    """A channel that has nothing in the span keeps its first few readings, so that its meter is still known."""
    return file._replace(channels=[_within(span, each) for each in file.channels]) if span else file


def _within(span: Span, readings: Readings) -> Readings:
    outside = _outside(span, readings)
    return readings.without(np.arange(_FEW, len(outside)) if outside.all() else np.flatnonzero(outside))


def _outside(span: Span, readings: Readings) -> NDArray[np.bool_]:
    return (readings.starts < span[0]) | (readings.starts >= span[1])


def needed(span: Span | None, channels: Sequence[Readings]) -> list[Readings]:
    """Without those few, where the meter has readings in the span from another file."""
    if span is None:
        return list(channels)
    inside = [not _outside(span, each).all() for each in channels]
    covered = {each.id for each, is_inside in zip(channels, inside, strict=True) if is_inside}
    return [each for each, is_inside in zip(channels, inside, strict=True) if is_inside or each.id not in covered]
