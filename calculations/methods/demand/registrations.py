"""A registration, and the values that Schedule 6 §I nominates for it."""

from dataclasses import dataclass
from typing import Any, Literal, Self

from pydantic import field_validator, model_validator

from calculations.findings import InputRefused, error
from calculations.methods.demand.fields import Account, Name, Quantity, Zone, folded, zones_holding
from calculations.requests import Factor, Inputs
from calculations.rulebooks.rules import Rules

Period = Literal["summer", "winter"]
_TYPE_NAMES = {"firm service level": "fsl", "guaranteed load drop": "gld"}


def period_of(month: int) -> Period:
    """§J, §K: summer is June to October and the following May."""
    return "summer" if 5 <= month <= 10 else "winter"


class Registration(Inputs):
    id: Name
    type: Literal["fsl", "gld"]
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
    """Its share of the resource's commitment, where that is not its nominated value."""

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
    def _winter_is_whole(self) -> Self:
        if (self.winter_peak_load_kw is None) != (self.winter_kw is None):
            raise ValueError("give both winter_peak_load_kw and winter_kw, or neither for the summer period only")
        return self


@dataclass(frozen=True)
class Terms:
    """What a registration promises in one period."""

    registration: Registration
    peak_kw: float
    """What reductions are measured from, with losses: PLC in summer, WPL × ZWWAF × LF in winter."""
    contract_kw: float
    inputs: dict[str, float]
    peak_formula: str

    @property
    def nominated_kw(self) -> float:
        """§I: a level is taken off the peak; a drop counts up to the peak."""
        with_losses = self.contract_kw * self.registration.loss_factor
        return self.peak_kw - with_losses if self.registration.type == "fsl" else min(with_losses, self.peak_kw)

    @property
    def formula(self) -> str:
        if self.registration.type == "fsl":
            return f"{self.peak_formula} − level × loss factor"
        return f"min(drop × loss factor, {self.peak_formula})"


def summer_terms(registration: Registration) -> Terms:
    inputs = registration.model_dump(include={"peak_load_contribution_kw", "summer_kw", "loss_factor"})
    peak_kw = registration.peak_load_contribution_kw
    return Terms(registration, peak_kw, registration.summer_kw, inputs, "peak load contribution")


def winter_terms(registration: Registration, given_factor: float | None, rules: Rules) -> Terms | None:
    """None for a registration without winter values."""
    if registration.winter_peak_load_kw is None or registration.winter_kw is None:
        return None
    factor = given_factor or _operators_factor(registration, rules)
    inputs = registration.model_dump(include={"winter_peak_load_kw", "winter_kw", "loss_factor"})
    peak_kw = registration.winter_peak_load_kw * factor * registration.loss_factor
    formula = "winter peak load × weather factor × loss factor"
    return Terms(registration, peak_kw, registration.winter_kw, inputs | {"winter_weather_factor": factor}, formula)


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
