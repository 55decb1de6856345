"""The share of a population that fails a test, with an interval that holds even where no unit failed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

CONFIDENCE = 0.90
"""Of the interval. Each of its ends, taken alone, holds with 95%."""


class Rate(NamedTuple):
    tested: int
    failed: int
    rate: float
    low: float
    high: float


def exact_interval(failed: float, size: float) -> tuple[float, float]:
    """Clopper and Pearson's."""
    tail = (1 - CONFIDENCE) / 2
    low = betaincinv(failed, size - failed + 1, tail) if failed > 0 else 0.0
    high = betaincinv(failed + 1, size - failed, 1 - tail) if size - failed > 1e-9 else 1.0
    return float(low), float(high)


def weighted_rate(failed: Sequence[bool], weights: Sequence[float], *, census: bool = False) -> Rate:
    """Unequal weights tell less than their number, so the interval is that of Kish's effective size, (Σw)² / Σw²."""
    fails, weight = np.asarray(failed, bool), np.asarray(weights, float)
    rate, size = float(weight[fails].sum() / weight.sum()), float(weight.sum() ** 2 / (weight**2).sum())
    return Rate(len(fails), int(fails.sum()), rate, *((rate, rate) if census else exact_interval(rate * size, size)))
