"""Straight lines through daily means, read at a standard, with a margin that allows for spells of like days."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from calculations.weather.days import week_of

CONFIDENCE = 0.90
"""One-tailed (Manual 18B §10.1)."""
FEWEST_DAYS = 3
FEWEST_WEEKS = 4
"""With fewer, leaving out weeks says too little, and only single days are left out."""
_NO_SPREAD = 1e-9


@dataclass(frozen=True)
class Line:
    """One meter's daily mean kW against the weather index, by least squares."""

    days: NDArray[np.int64]
    index: NDArray[np.float64]
    kw: NDArray[np.float64]
    sign: int = 1
    """−1 for a load that is subtracted, as the reporting period's is."""
    level: bool = False
    """True for a load that does not follow the weather: the line is its mean."""

    @property
    def can_be_fitted(self) -> bool:
        """Whether a line remains when any one day is left out, as the margin requires."""
        if len(self.days) < FEWEST_DAYS:
            return False
        ordered = np.sort(self.index)
        return self.level or bool(min(np.ptp(ordered[1:]), np.ptp(ordered[:-1])) > _NO_SPREAD)

    @property
    def slope(self) -> float:
        if self.level:
            return 0.0
        spread = self.index - self.index.mean()
        return float(spread @ self.kw / (spread @ spread)) if np.ptp(self.index) > _NO_SPREAD else math.nan

    @property
    def r_squared(self) -> float | None:
        if self.level or np.ptp(self.kw) <= _NO_SPREAD:
            return None
        return float(self.slope**2 * self.index.var() / self.kw.var())

    def at(self, index: float) -> float:
        return float(self.kw.mean() + self.slope * (index - self.index.mean()))


class Reading(NamedTuple):
    kw: float
    margin_kw: float
    left_out: str
    """What was left out in turn to find the margin: `day` or `week`."""

    @property
    def precision(self) -> float | None:
        return self.margin_kw / abs(self.kw) if self.kw else None


def read_at(lines: Sequence[Line], standard: float) -> Reading:
    """The signed sum of the lines at the standard, with the wider of two jackknife margins.

    Days in one week miss the line together, and so do meters on one day. Leaving a whole week out of every line at
    once respects both. A season has few weeks, so the margin from single days stands as a floor.
    """
    margins = {"day": _jackknife(lines, [line.days for line in lines], standard, fitted=2)}
    weeks = [week_of(line.days) for line in lines]
    if len(np.unique(np.concatenate(weeks))) >= FEWEST_WEEKS:
        by_week = _jackknife(lines, weeks, standard, fitted=1)
        margins |= {"week": by_week} if math.isfinite(by_week) else {}
    left_out = max(margins, key=lambda name: margins[name])
    return Reading(math.fsum(line.sign * line.at(standard) for line in lines), margins[left_out], left_out)


def _jackknife(lines: Sequence[Line], groups: Sequence[NDArray[np.int64]], standard: float, *, fitted: int) -> float:
    """Student's t times the standard error from leaving out each group in turn. NaN if a line needs a group."""
    names = np.unique(np.concatenate(groups))
    shifts = np.zeros(len(names))
    for line, group in zip(lines, groups, strict=True):
        shifts += line.sign * (_without_each(line, group != names[:, None], standard) - line.at(standard))
    count = len(names)
    return float(stdtrit(count - fitted, CONFIDENCE) * math.sqrt((count - 1) * shifts.var()))


def _without_each(line: Line, kept: NDArray[np.bool_], standard: float) -> NDArray[np.float64]:
    """The line at the standard, refitted on each row of `kept`."""
    distance = line.index - standard
    with np.errstate(divide="ignore", invalid="ignore"):
        weights = kept / kept.sum(axis=1, keepdims=True)
        mean_kw, mean_distance = weights @ line.kw, weights @ distance
        if line.level:
            return mean_kw
        spread = distance - mean_distance[:, None]
        variance = (weights * spread**2).sum(axis=1)
        slopes = np.where(variance > _NO_SPREAD**2, (weights * spread) @ line.kw / variance, np.nan)
    return mean_kw - slopes * mean_distance
