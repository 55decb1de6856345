"""Finding steps in a building's daily load that neither the calendar nor the weather explains."""

import math
from typing import NamedTuple

import numpy as np

from calculations.methods.regression.grid import Floats, Integers
from calculations.methods.regression.terms import Terms
from calculations.weather.days import week_of

SMALLEST_SHARE = 0.10
"""Of the baseline's mean load."""
SMALLEST_T = 4.0
"""High, because the best of a year's days is picked."""
SHORTEST_DAYS = 10
MOST_SHIFTS = 4
FEWEST_DAYS = 42


class Shift(NamedTuple):
    day: int
    """The first at the new level."""
    kw: float
    t: float


def find_shifts(terms: Terms, grid: Floats, mean_kw: float) -> list[Shift]:
    """Steps in the daily means of a grid of kW, over the days that have every hour that the meter usually has."""
    counts = np.isfinite(grid).sum(axis=0)
    whole = counts >= max(1, np.median(counts[counts > 0])) if counts.any() else counts > 0
    if whole.sum() < FEWEST_DAYS:
        return []
    search = _Search(terms, np.array(terms.span)[whole], np.nanmean(grid[:, whole], axis=0))
    chosen: list[int] = []
    # A load that comes and goes takes two steps, and the first alone can look weak: pick several, then prune.
    while len(chosen) < MOST_SHIFTS and (best := search.best_beside(chosen)):
        chosen.append(best)
    for _ in range(len(chosen)):
        last, *others = chosen
        chosen = [*others, search.best_beside(others) or last]
    while chosen:
        shifts = search.measure(chosen)
        strengths = [min(shift.t / SMALLEST_T, abs(shift.kw) / (SMALLEST_SHARE * mean_kw)) for shift in shifts]
        if min(strengths) >= 1:
            return sorted(shifts)
        del chosen[int(np.argmin(strengths))]
    return []


class _Search:
    """A daily regression on the model's recurring terms, to which a step can be added at any position.

    A step at position k is 1 on the k days before it. Its products with anything are then running totals, so every
    position is tried at once.
    """

    def __init__(self, terms: Terms, days: Integers, kw: Floats) -> None:
        self.days = days
        self.rows = terms.daily[: terms.recurring, days - terms.span.start].T
        inverse = np.linalg.inv(self.rows.T @ self.rows + np.diag(terms.penalties[: terms.recurring]))
        self.residuals = kw - self.rows @ (inverse @ (kw @ self.rows))
        self.positions = np.arange(len(days))
        self.totals = self.rows.cumsum(axis=0) - self.rows
        self.absorbed = self.totals @ inverse
        self.sizes = self.positions - (self.absorbed * self.totals).sum(axis=1)
        self.matches = self.residuals.cumsum() - self.residuals

    def _products(self, chosen: list[int]) -> Floats:
        """Of the chosen steps with every step, after the terms have absorbed what they can."""
        return np.minimum.outer(chosen, self.positions) - self.absorbed[chosen] @ self.totals.T

    def best_beside(self, chosen: list[int]) -> int | None:
        """The position at which one more step explains most."""
        products = self._products(chosen)
        shares = np.linalg.solve(products[:, chosen], products)
        sizes = self.sizes - (shares * products).sum(axis=0)
        clear = np.abs(np.subtract.outer([0, *chosen, len(self.days)], self.positions)).min(axis=0) >= SHORTEST_DAYS
        if not clear.any():
            return None
        gains = (self.matches - self.matches[chosen] @ shares)[clear] ** 2 / sizes[clear]
        return int(self.positions[clear][gains.argmax()])

    def measure(self, chosen: list[int]) -> list[Shift]:
        inverse = np.linalg.inv(self._products(chosen)[:, chosen])
        falls = inverse @ self.matches[chosen]
        steps = (self.positions[:, None] < chosen) - self.rows @ self.absorbed[chosen].T
        # Whole weeks' totals, because days in a row err together.
        weeks = week_of(self.days)
        variance = np.square(np.bincount(weeks - weeks[0], self.residuals - steps @ falls)).sum() / len(self.days)
        return [
            Shift(int(self.days[position]), float(-fall), abs(float(fall)) / max(math.sqrt(variance * size), 1e-9))
            for position, fall, size in zip(chosen, falls, inverse.diagonal(), strict=True)
        ]
