"""A registration, and the values that Schedule 6 §I nominates for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self

from pydantic import TypeAdapter, ValidationError, field_validator, model_validator

from calculations.findings import InputRefused, error
from calculations.methods.demand.fields import Account, Name, Quantity, Zone, folded, zones_holding
from calculations.requests import Factor, Inputs
from calculations.rulebooks.rules import Rules

Period = Literal["summer", "winter"]
FIGURES = ("peak_load_contribution_kw", "summer_kw", "winter_peak_load_kw", "winter_kw")
_TYPE_NAMES = {"firm service level": "fsl", "guaranteed load drop": "gld"}


def period_of(month: int) -> Period:
    """§J, §K: summer is June to October and the following May."""
    return "summer" if 5 <= month <= 10 else "winter"


class Customer(Inputs):
    """One of several end-use customers on a registration."""

    peak_load_contribution_kw: Quantity
    summer_kw: Quantity
    winter_peak_load_kw: Quantity | None = None
    winter_kw: Quantity | None = None
    account: Account | None = None
    customer: Name | None = None
    meter: Name | None = None
    """Its meter's name in load files, where that is not its account."""

    @model_validator(mode="after")
    def _winter_is_whole(self) -> Self:
        _require_whole_winter(self)
        return self


class Registration(Inputs):
    id: Name
    type: Literal["fsl", "gld"]
    customers: list[Customer] = []
    """With them, the four figures below are their sums, and need not be given."""
    peak_load_contribution_kw: Quantity
    summer_kw: Quantity
    """The Firm Service Level, or the Guaranteed Load Drop."""
    winter_peak_load_kw: Quantity | None = None
    winter_kw: Quantity | None = None
    """Both are absent from a registration for the summer period only."""
    loss_factor: Factor
    resource: Name | None = None
    zone: Zone | None = None
    account: Account | None = None
    customer: Name | None = None
    meter: Name | None = None
    """Its meter's name in load files, where that is not its id."""
    notice_minutes: int | None = None
    committed_kw: Quantity | None = None
    """Its share of the resource's commitment, where that is not its share of the daily Nominated Value."""
    part_of: Name | None = None
    """In a table, the registration of several customers of which this row is one."""

    @model_validator(mode="before")
    @classmethod
    def _sums_of_customers(cls, given: Any) -> Any:
        if not isinstance(given, Mapping) or not given.get("customers"):
            return given
        try:
            sums = _sums(_CUSTOMERS.validate_python(given["customers"]))
        except ValidationError:
            # The field reports its own faults. The sums must not be reported as missing too.
            sums = dict.fromkeys(FIGURES, 0.0)
        return {**given, **{name: kw for name, kw in sums.items() if given.get(name) is None}}

    @field_validator("type", mode="before")
    @classmethod
    def _any_spelling(cls, value: Any) -> Any:
        spelling = folded(str(value))
        return _TYPE_NAMES.get(spelling, spelling)

    @field_validator("loss_factor")
    @classmethod
    def _grosses_up(cls, value: float) -> float:
        if value < 1:
            raise ValueError("a loss factor is at least 1; write 5% losses as 1.05")
        return value

    @model_validator(mode="after")
    def _figures_agree(self) -> Self:
        _require_whole_winter(self)
        for name, kw in _sums(self.customers).items() if self.customers else ():
            if not math.isclose(getattr(self, name) or 0.0, kw or 0.0):
                raise ValueError(f"{name} is not the sum over the customers; give it for each customer alone")
        return self

    def by_customer(self) -> list["Registration"]:
        """§I and §K cap and check each customer alone, just as they would a registration of that one customer."""
        alone: dict[str, Any] = {"customers": [], "committed_kw": None}
        return [
            self.model_copy(
                update=each.model_dump()
                | alone
                | {"id": f"{self.id}, customer {each.account or each.meter or number}"}
                | {"meter": each.meter or each.account}
            )
            for number, each in enumerate(self.customers, start=1)
        ] or [self]

    @property
    def meters(self) -> list[str]:
        """Their names in load files."""
        return [each.meter or each.id for each in self.by_customer()]


_CUSTOMERS = TypeAdapter(list[Customer])


def _require_whole_winter(figures: Customer | Registration) -> None:
    if (figures.winter_peak_load_kw is None) != (figures.winter_kw is None):
        raise ValueError("give both winter_peak_load_kw and winter_kw, or neither for the summer period only")


def _sums(customers: list[Customer]) -> dict[str, float | None]:
    given = {name: [kw for each in customers if (kw := getattr(each, name)) is not None] for name in FIGURES}
    return {name: math.fsum(kw) if kw else None for name, kw in given.items()}


@dataclass(frozen=True)
class Terms:
    """What a registration promises in one period."""

    registration: Registration
    peak_kw: float
    """What reductions are measured from, with losses: PLC in summer, WPL × ZWWAF × LF in winter."""
    contract_kw: float
    inputs: dict[str, float]
    peak_formula: str
    customers: tuple["Terms", ...] = ()

    @property
    def nominated_kw(self) -> float:
        """§I: a level is taken off the peak; a drop counts up to the peak, and each customer's up to its own."""
        if self.customers:
            return math.fsum(each.nominated_kw for each in self.customers)
        with_losses = self.contract_kw * self.registration.loss_factor
        return self.peak_kw - with_losses if self.registration.type == "fsl" else min(with_losses, self.peak_kw)

    @property
    def formula(self) -> str:
        if self.customers:
            return "Σ the customers' values"
        if self.registration.type == "fsl":
            return f"{self.peak_formula} − level × loss factor"
        return f"min(drop × loss factor, {self.peak_formula})"


def summer_terms(registration: Registration) -> Terms:
    inputs = registration.model_dump(include={"peak_load_contribution_kw", "summer_kw", "loss_factor"})
    peak_kw = registration.peak_load_contribution_kw
    customers = tuple(map(summer_terms, registration.by_customer())) if registration.customers else ()
    return Terms(registration, peak_kw, registration.summer_kw, inputs, "peak load contribution", customers)


def winter_terms(registration: Registration, given_factor: float | None, rules: Rules) -> Terms | None:
    """None for a registration without winter values."""
    if registration.winter_peak_load_kw is None or registration.winter_kw is None:
        return None
    factor = given_factor or _operators_factor(registration, rules)
    inputs = registration.model_dump(include={"winter_peak_load_kw", "winter_kw", "loss_factor"})
    peak_kw = registration.winter_peak_load_kw * factor * registration.loss_factor
    formula = "winter peak load × weather factor × loss factor"
    inputs["winter_weather_factor"] = factor
    each = (winter_terms(one, factor, rules) for one in registration.by_customer()) if registration.customers else ()
    return Terms(registration, peak_kw, registration.winter_kw, inputs, formula, tuple(filter(None, each)))


def _operators_factor(registration: Registration, rules: Rules) -> float:
    factors = {rules.book.zone_named(name): factor for name, factor in rules["winter_weather_factors"].items()}
    for zone in zones_holding(registration.zone) if registration.zone else []:
        if factors.get(zone, 0) > 0:
            return factors[zone]
    lack = f"the operator has entered none for {registration.zone}" if registration.zone else "it names no zone"
    message = (
        f"Registration {registration.id} needs a winter weather factor, and {lack}. "
        "Ask the operator for it, or give winter_weather_factor in a request of your own."
    )
    raise InputRefused(error("missing_input", message, rule="RAA Schedule 6 §I", where="winter_weather_factor"))
