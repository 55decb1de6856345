"""An audit's strata, and the draw from them. Audits on record depend on this staying as it is."""

import heapq
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import Field

from calculations.findings import InputRefused, error
from calculations.methods.audit.frame import RowPlace, read_frame, without
from calculations.methods.sampling.inputs import Count, Name
from calculations.readers.sources import Sources
from calculations.requests import Inputs, Programme
from calculations.run import Run
from calculations.sampling.draws import in_draw_order
from calculations.sampling.sizes import FEWEST_IN_STRATUM, required_size
from calculations.sampling.standard import Standard
from calculations.years import DeliveryYear


class SampleInputs(Inputs):
    programme: Programme
    year: DeliveryYear
    measures: Sources
    """The table `measures` of each stipulated calculation."""
    resource: Annotated[str, Field(min_length=1)]
    seed: Annotated[Name, Field(min_length=1)]
    size: Count | None = None
    """Without it, the size that the standard precision needs at the default c.v."""
    disallowed: list[RowPlace] = []
    """Rows that were found to count elsewhere. They are neither sampled nor confirmed."""


@dataclass(frozen=True)
class Layer:
    """A stratum, with its draw."""

    name: str
    units: pd.DataFrame
    size: int
    drawn: list[str]
    """The sample, and then its reserves."""


@dataclass(frozen=True)
class Design:
    frame: pd.DataFrame
    layers: list[Layer]


def design_of(inputs: SampleInputs, run: Run) -> Design:
    rules = run.rules(inputs.programme, inputs.year)
    frame = read_frame(inputs.measures, inputs.resource, run)
    if inputs.disallowed:
        frame = without(frame, inputs.disallowed, run)
    stakes = frame[["summer_kw", "winter_kw"]].max(axis=1)
    strata = _by_size(stakes[stakes > 0], rules["audit_strata"])
    if not strata:
        raise InputRefused(error("nothing_claimed", "No measure claims a reduction, so there is nothing to sample."))
    population = sum(map(len, strata))
    wanted = inputs.size or required_size(rules["homogeneous_cv"], population, Standard.of(rules))
    layers = []
    for number, (stratum, size) in enumerate(zip(strata, _shared(wanted, strata), strict=True), start=1):
        drawn = in_draw_order(stratum.index, inputs.seed)[: size + rules["audit_reserves"]]
        layers.append(Layer(f"Stratum {number}", frame.loc[stratum.index], size, drawn))
    return Design(frame, layers)


def _by_size(stakes: pd.Series, count: int) -> list[pd.Series]:
    """Largest rows first, cut so that each stratum holds about the same kW."""
    ordered = stakes.sort_values(ascending=False, kind="stable")
    before = (ordered.cumsum() - ordered) / ordered.sum()
    numbers = np.minimum(np.floor((before * count).round(9)), count - 1)
    return [stratum for _, stratum in ordered.groupby(numbers)]


def _shared(size: int, strata: list[pd.Series]) -> list[int]:
    """Two from each; then each further unit to the stratum with the most kW for each unit drawn from it.

    So a larger sample always holds a smaller one.
    """
    sizes = [min(FEWEST_IN_STRATUM, len(stratum)) for stratum in strata]
    totals = [float(stratum.sum()) for stratum in strata]

    def claim(at: int) -> tuple[float, int]:
        return -round(totals[at] / sizes[at], 9), at

    waiting = sorted(claim(at) for at, stratum in enumerate(strata) if sizes[at] < len(stratum))
    for _ in range(min(size, sum(map(len, strata))) - sum(sizes)):
        _, at = heapq.heappop(waiting)
        sizes[at] += 1
        if sizes[at] < len(strata[at]):
            heapq.heappush(waiting, claim(at))
    return sizes
