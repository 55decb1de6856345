"""The reading that separates on from off, for a logger that records a level."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_NOISE = {"lux": 30.0, "lum/ft²": 3.0, "A": 0.1, "mA": 1.0, "kW": 0.01, "W": 10.0}
"""By unit: no reading below this is taken for a load that is on."""
_LEAST_STEP = 1.3
"""Levels that are closer than this factor are one level with noise."""
_GLARE = 0.995
"""Readings above this quantile are cut down to it, so that a few sunbeams do not count as the upper level."""
_NEAR = 0.25
_MOST_NEAR = 0.05


class Threshold(NamedTuple):
    value: float
    found: float
    """The one that the readings suggest, which `value` is unless the provider gave another."""


def find_threshold(readings: NDArray[np.float64], unit: str) -> float:
    """The middle of the gap at the split that leaves the least variance within the two levels (Otsu's method).

    The split is made on square roots, as the upper level varies far more than the lower.
    """
    noise = _NOISE.get(unit, 0.0)
    if len(readings) < 2:
        return noise
    ordered = np.sort(readings.clip(0))
    if (cut := ordered[math.ceil(_GLARE * (len(ordered) - 1))]) > max(noise, _LEAST_STEP * np.median(ordered)):
        ordered = ordered.clip(max=cut)
    roots, below = np.sqrt(ordered), np.arange(1, len(ordered))
    between = np.cumsum(roots - roots.mean())[:-1] ** 2 / (below * (len(ordered) - below))
    split = int(np.argmax(between)) + 1
    low, high = np.median(ordered[:split]), np.median(ordered[split:])
    if high <= max(noise, _LEAST_STEP * low):
        return noise
    return _round_between(float(ordered[split - 1]), float(ordered[split]))


def _round_between(low: float, high: float) -> float:
    middle = (low + high) / 2
    rounded = (float(f"{middle:.{digits}g}") for digits in range(2, 8))
    return next((each for each in rounded if low <= each < high), middle)


def is_unclear(readings: NDArray[np.float64], threshold: float) -> bool:
    """Whether so many readings lie near the threshold that moving it a little would change the factor."""
    return bool(len(readings)) and bool(np.mean(np.abs(readings - threshold) < _NEAR * threshold) > _MOST_NEAR)
