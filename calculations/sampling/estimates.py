"""From a sample to its population: the stratified mean and the stratified ratio."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Finding, InputRefused, error
from calculations.sampling.sizes import FEWEST_IN_STRATUM, Spread, standard_error, stratified_sizes
from calculations.sampling.standard import Standard
from calculations.wording import counted


@dataclass(frozen=True)
class Stratum:
    name: str
    """Empty where the sample is not stratified."""
    population: int
    measured: NDArray[np.float64]
    claimed: NDArray[np.float64] | None = None
    """What was claimed for the same units, for a ratio estimate."""

    @property
    def size(self) -> int:
        return len(self.measured)

    @property
    def title(self) -> str:
        return f"stratum {self.name!r}" if self.name else "the sample"

    def residuals(self, ratio: float | None) -> NDArray[np.float64]:
        """What the estimator leaves unexplained in each unit."""
        if ratio is None or self.claimed is None:
            return self.measured - self.measured.mean()
        return self.measured - ratio * self.claimed

    def spread(self, ratio: float | None) -> Spread:
        return Spread(self.population, float(self.residuals(ratio).std(ddof=1)) if self.size > 1 else 0.0)


@dataclass(frozen=True)
class Estimate:
    strata: Sequence[Stratum]
    standard: Standard
    total: float
    ratio: float | None = None
    scale: float = 1.0
    """For a ratio: the population's claimed total over the sample's estimate of it."""

    @property
    def size(self) -> int:
        return sum(stratum.size for stratum in self.strata)

    @property
    def spreads(self) -> list[Spread]:
        return [stratum.spread(self.ratio) for stratum in self.strata]

    @property
    def standard_error(self) -> float:
        return self.scale * standard_error(self.spreads, [stratum.size for stratum in self.strata], self.standard)

    @property
    def precision(self) -> float | None:
        """Manual 18B §9.3.1. None for a total of zero."""
        return self.standard.t_value * self.standard_error / abs(self.total) if self.total else None

    @property
    def cv(self) -> float | None:
        """s / x̄ for a simple sample; with strata or a ratio, the adjusted c.v. that §9.3.1 allows."""
        spread = math.fsum(s.population * s.deviation for s in self.spreads)
        return self.scale * spread / abs(self.total) if self.total else None

    def recalibrated_sizes(self) -> list[int] | None:
        """Manual 18B §9.3: the size in each stratum that meets the standard, now that the spread is measured."""
        return stratified_sizes(self.spreads, self.total / self.scale, self.standard) if self.total else None


def mean_estimate(strata: Sequence[Stratum], standard: Standard) -> Estimate:
    """Σ N × mean, over the strata."""
    _check(strata)
    return Estimate(strata, standard, _expanded_measured(strata))


def ratio_estimate(strata: Sequence[Stratum], claimed_total: float, standard: Standard) -> Estimate:
    """The claimed total times Σ w·measured / Σ w·claimed, with weights N/n. Every stratum needs its claims."""
    _check(strata)
    claimed = math.fsum(s.population * s.claimed.mean() for s in strata if s.claimed is not None)
    if claimed <= 0 or claimed_total <= 0:
        raise InputRefused(error("nothing_claimed", "A ratio needs claims above zero, in the sample and in total."))
    ratio = _expanded_measured(strata) / claimed
    return Estimate(strata, standard, ratio * claimed_total, ratio, claimed_total / claimed)


def _expanded_measured(strata: Sequence[Stratum]) -> float:
    return math.fsum(stratum.population * stratum.measured.mean() for stratum in strata)


def _check(strata: Sequence[Stratum]) -> None:
    if faults := [fault for stratum in strata if (fault := _fault(stratum))]:
        raise InputRefused(*faults)


def _fault(stratum: Stratum) -> Finding | None:
    has = f"There {'is' if stratum.size == 1 else 'are'} {counted(stratum.size, 'measured unit')} in {stratum.title}"
    if stratum.size > stratum.population:
        message = f"{has}, more than its population of {stratum.population:,}."
        return error("sample_exceeds_population", message, where="population")
    if stratum.size < min(FEWEST_IN_STRATUM, stratum.population):
        remedy = "Measure more, or merge it with a like stratum." if stratum.name else "Measure more."
        message = f"{has}, of {stratum.population:,}. Its precision needs at least {FEWEST_IN_STRATUM}. {remedy}"
        return error("sample_too_small", message, where="sample")
    return None
