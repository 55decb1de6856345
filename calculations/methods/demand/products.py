"""What a resource is committed as, and so what it owes in an event (Schedule 6 §J, §K)."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Self

from pydantic import model_validator

from calculations.methods.demand.commitments import COMMITMENT, Committed, committed_kw
from calculations.methods.demand.registrations import Period, Registration, summer_terms, winter_terms
from calculations.requests import Inputs
from calculations.rulebooks.rules import Rules
from calculations.run import Run

DAILY_VALUE = "RAA Schedule 6 §J"
DAILY_FORMULAS = {
    "summer": "Σ summer values, all year",
    "annual": "Σ min(summer value, winter value), all year",
    "lesser_sum": "min(Σ summer values, Σ winter values), all year",
    "seasonal": "May to October: Σ summer values. November to April: min(Σ summer values, Σ winter values)",
}


class Product(StrEnum):
    CAPACITY_PERFORMANCE = "capacity_performance"
    BASE_CAPACITY = "base_capacity"
    OTHER = "other"
    """Limited, Extended Summer, or Annual without Capacity Performance."""

    @classmethod
    def of(cls, capacity_performance: bool, base_capacity: bool) -> "Product":
        return cls.BASE_CAPACITY if base_capacity else cls.CAPACITY_PERFORMANCE if capacity_performance else cls.OTHER

    @property
    def hourly(self) -> bool:
        """§K: whether it is judged by the hour, and not on an event's average."""
        return self is not Product.OTHER

    def daily_value_rule(self, rules: Rules) -> str:
        return str(rules["daily_value_rule"]) if self is Product.CAPACITY_PERFORMANCE else "summer"


class ProductInputs(Inputs):
    capacity_performance: bool = True
    base_capacity: bool = False
    """With it, `capacity_performance` is false when absent."""

    @model_validator(mode="after")
    def _one_product(self) -> Self:
        if self.base_capacity and self.capacity_performance and "capacity_performance" in self.model_fields_set:
            raise ValueError("a resource is committed as Base Capacity or as Capacity Performance, not as both")
        return self

    @property
    def product(self) -> Product:
        return Product.of(self.capacity_performance, self.base_capacity)


def daily_values_kw(rule: str, summer: list[float], winter: list[float]) -> tuple[float, float]:
    """Schedule 6 §J: a resource's daily Nominated Value in the summer period, and outside it."""
    summer_sum = math.fsum(summer)
    lesser_sum = min(summer_sum, math.fsum(winter))
    if rule == "seasonal":
        return summer_sum, lesser_sum
    all_year = {"summer": summer_sum, "annual": math.fsum(map(min, summer, winter)), "lesser_sum": lesser_sum}[rule]
    return all_year, all_year


class Obligations:
    """A resource owes its commitments or else its daily Nominated Value. Its registrations share that by their values.

    `linked` has those that were not dispatched too: they count in the sums, and their shares are not owed (§K).
    """

    def __init__(
        self,
        linked: Iterable[Registration],
        product_of: Callable[[str | None], Product],
        winter_weather_factor: float | None,
        rules: Rules,
        run: Run,
        commitments: Iterable[Committed] = (),
    ) -> None:
        self.product_of, self._factor, self._rules, self._run = product_of, winter_weather_factor, rules, run
        self._linked: dict[str | None, list[Registration]] = defaultdict(list)
        for each in linked:
            self._linked[each.resource].append(each)
        self._commitments: dict[str | None, list[Committed]] = defaultdict(list)
        for commitment in commitments:
            self._commitments[commitment.resource].append(commitment)
        self._shares: dict[tuple[str | None, Period], dict[str, float]] = {}

    def owed_kw(self, registration: Registration, period: Period) -> float:
        if registration.committed_kw is not None and registration.resource not in self._commitments:
            return registration.committed_kw
        if (key := (registration.resource, period)) not in self._shares:
            self._shares[key] = self._shared(*key)
        return self._shares[key][registration.id]

    def _shared(self, resource: str | None, period: Period) -> dict[str, float]:
        linked, rule = self._linked[resource], self.product_of(resource).daily_value_rule(self._rules)
        summer = [summer_terms(each).nominated_kw for each in linked]
        summer_alone = rule == "summer" or (rule, period) == ("seasonal", "summer")
        winter = summer if summer_alone else list(map(self._winter_kw, linked))
        daily_kw = max(0.0, daily_values_kw(rule, summer, winter)[period == "winter"])
        own = list(map(min, summer, winter)) if rule == "annual" else {"summer": summer, "winter": winter}[period]
        weights = [max(0.0, kw) for kw in own]
        if resource in self._commitments:
            return self._committed(resource, period, weights)
        scale = daily_kw / math.fsum(weights) if daily_kw else 0.0
        sums = {"summer_sum_kw": math.fsum(summer)} | ({} if summer_alone else {"winter_sum_kw": math.fsum(winter)})
        label = f"{resource or 'The resource'}: daily Nominated Value, which it owes"
        self._run.step(label, daily_kw, formula=DAILY_FORMULAS[rule], inputs=sums, unit="kW", rule=DAILY_VALUE)
        return {each.id: kw * scale for each, kw in zip(linked, weights, strict=True)}

    def _committed(self, resource: str | None, period: Period, weights: list[float]) -> dict[str, float]:
        """Registrations that are worth nothing still share the commitment, equally."""
        assert self._rules.year, "An event has its year."
        commitments, linked = self._commitments[resource], self._linked[resource]
        owed_kw = committed_kw(commitments, period, self._rules.year, self._rules)
        self._run.step(
            f"{resource}: commitment, which it owes",
            owed_kw,
            formula="Σ UCAP committed for the period / UCAP for each MW of installed capacity",
            inputs={"ucap_mw": [each.ucap_mw for each in commitments]},
            unit="kW",
            rule=COMMITMENT,
        )
        if not any(weights):
            weights = [float(period == "summer" or each.winter_kw is not None) for each in linked]
        whole = math.fsum(weights) or 1.0
        return {each.id: owed_kw * kw / whole for each, kw in zip(linked, weights, strict=True)}

    def _winter_kw(self, registration: Registration) -> float:
        terms = winter_terms(registration, self._factor, self._rules)
        return terms.nominated_kw if terms else 0.0
