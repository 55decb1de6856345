"""How many units to sample, and from which strata."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from calculations.sampling.standard import Standard

Allocation = Literal["optimal", "proportional"]

FEWEST_IN_STRATUM = 2
"""One unit shows no spread."""


class Spread(NamedTuple):
    """A stratum's number of units, and the standard deviation among them."""

    population: int
    deviation: float


def rounded_up(size: float) -> int:
    """42 / 0.7 is a hair over 60 in floating point, and must not become 61."""
    return math.ceil(round(size, 9))


def infinite_size(cv: float, standard: Standard) -> float:
    """Manual 18B §9.2.3: n′."""
    return (standard.t_value * cv / standard.precision) ** 2


def required_size(cv: float, population: int | None, standard: Standard) -> int:
    """Manual 18B §9.2.3, whose n/N is read as n′/N, as M-MVDR §7.2.3 prints it."""
    size = infinite_size(cv, standard)
    if population is not None:
        size = size / (1 + size / population) if standard.corrects(population) else min(size, population)
    return max(1, rounded_up(size))


def with_attrition(size: int, attrition: float) -> int:
    """Manual 18B §9.2.2: enough units that `size` remain once that share is lost."""
    return rounded_up(size / (1 - attrition))


def standard_error(strata: Sequence[Spread], sizes: Sequence[int], standard: Standard) -> float:
    """Of the estimated total."""
    pairs = zip(strata, sizes, strict=True)
    return math.sqrt(math.fsum(standard.variance_of_total(s.population, size, s.deviation) for s, size in pairs))


def stratified_sizes(
    strata: Sequence[Spread], total: float, standard: Standard, allocation: Allocation = "optimal"
) -> list[int]:
    """Sizes that estimate `total` to the standard precision: shared by N × s (Neyman) or by N, and rounded up.

    Bisection finds the least scale that is enough, since floors, whole strata and the 200-unit limit leave no formula.
    """
    weights = [s.population * (s.deviation if allocation == "optimal" else 1) for s in strata]
    allowed = abs(total) * standard.precision / standard.t_value

    def sizes(scale: float) -> list[int]:
        wanted = (max(FEWEST_IN_STRATUM, math.ceil(scale * weight)) for weight in weights)
        return [min(s.population, size) for s, size in zip(strata, wanted, strict=True)]

    census = max((s.population / weight for s, weight in zip(strata, weights, strict=True) if weight), default=0.0)
    too_few, enough = 0.0, census
    for _ in range(100):
        middle = (too_few + enough) / 2
        if standard_error(strata, sizes(middle), standard) <= allowed * (1 + 1e-12):
            enough = middle
        else:
            too_few = middle
    return sizes(enough)


def shared_in_proportion(size: int, populations: Mapping[str, int]) -> dict[str, int]:
    """Exactly `size` units, by largest remainder. Ties go to the stratum whose name sorts first."""
    whole = sum(populations.values())
    shares = {name: size * population // whole for name, population in populations.items()}
    by_remainder = sorted(populations, key=lambda name: (-(size * populations[name] % whole), name))
    for name in by_remainder[: size - sum(shares.values())]:
        shares[name] += 1
    return shares
