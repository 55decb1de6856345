"""What the four programs' modules give: honest filings, and ways to spoil one."""

from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from submissions.models import Submission

Facts = dict[str, Any]


class Case(NamedTuple):
    kind: str
    """Faults are planted by this."""
    day: date
    facts: Facts
    file: Callable[[Facts], Submission]
    """Gives a draft that is ready to be certified."""
    provider: Any
    review_days: int = 0


class Fault(NamedTuple):
    kind: str
    name: str
    plant: Callable[[Facts], Facts]
    """Gives the facts that differ."""


def times(name: str, factor: float) -> Callable[[Facts], Facts]:
    return lambda facts: {name: facts[name] * factor}


def given(**changes: Any) -> Callable[[Facts], Facts]:
    return lambda facts: changes


def redated(old: pd.Series, like: pd.Series) -> pd.Series:
    return pd.Series(np.resize(old.to_numpy(), len(like)), like.index)


def pasted(into: pd.Series, source: pd.Series, start: int, count: int, at: int) -> pd.Series:
    values = into.to_numpy().copy()
    values[at : at + count] = source.to_numpy()[start : start + count]
    return pd.Series(values, into.index)


def wandering(chance: np.random.Generator, count: int, spread: float, every: int = 48) -> np.ndarray:
    """A factor near 1 that drifts, as weather and production do."""
    knots = np.arange(0, count + every, every)
    return np.interp(np.arange(count), knots, chance.normal(1, spread, len(knots)))
