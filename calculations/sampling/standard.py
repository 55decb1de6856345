"""What a program asks of a sample."""

from dataclasses import dataclass
from typing import Literal, Self

from calculations.rulebooks.rules import Rules

FiniteCorrection = Literal["rulebook", "always"]


@dataclass(frozen=True)
class Standard:
    t_value: float
    precision: float
    finite_limit: float
    """The finite-population correction applies to a population, or a stratum, smaller than this."""

    @classmethod
    def of(cls, rules: Rules, finite_correction: FiniteCorrection = "rulebook", precision: float | None = None) -> Self:
        limit = rules["finite_population_limit"] if finite_correction == "rulebook" else float("inf")
        return cls(rules["t_value"], precision or rules["standard_precision"], limit)

    def corrects(self, population: int | None) -> bool:
        return population is not None and population < self.finite_limit

    def variance_of_total(self, population: int, size: int, deviation: float) -> float:
        """Manual 18B §9.3.1, for one stratum. A census has no sampling error, however large it is."""
        if size >= population:
            return 0.0
        correction = 1 - size / population if self.corrects(population) else 1.0
        return population**2 * correction * deviation**2 / size
