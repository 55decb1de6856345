"""What a Sell Offer Plan is made of: named sites, and segments of customers not yet named (Schedule 6 §A-1(1))."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calculations.methods.demand.fields import Account, Name, Quantity, Zone, folded
from calculations.requests import Inputs
from calculations.wording import listed

SegmentName = Annotated[Name, BeforeValidator(folded)]
Customers = Annotated[int, Field(ge=0, le=10**8)]


class Offered(Inputs):
    zone: Zone
    state_subsidy: bool | None = None
    backed_by: Annotated[Literal["load", "generation"], BeforeValidator(folded)] | None = None

    @model_validator(mode="after")
    def _subsidy_is_classed(self) -> Self:
        if self.state_subsidy and not self.backed_by:
            raise ValueError("with a State Subsidy, say whether it is backed by load or by generation")
        return self


class Site(Offered):
    status: Annotated[Literal["existing", "planned"], BeforeValidator(folded)]
    customer: Name
    address: Name | None = None
    account: Account | None = None
    segment: SegmentName | None = None
    peak_load_contribution_kw: Quantity | None = None
    expected_peak_load_contribution_kw: Quantity | None = None
    nominated_kw: Quantity
    critical_gas: bool = False

    @model_validator(mode="after")
    def _is_identified(self) -> Self:
        """§A-1(1)(b) asks only that an existing site be identified; (c)(iii) lists what a planned one needs."""
        needed = {
            "address": self.address,
            "segment": self.segment,
            "peak load contribution": self.peak_load_contribution_kw,
            "expected peak load contribution": self.expected_peak_load_contribution_kw,
        }
        if self.status == "planned" and (missing := [name for name, value in needed.items() if value is None]):
            raise ValueError(f"a planned site needs its {listed(missing)}")
        if not self.address and not self.account:
            raise ValueError("a site needs an address or an account")
        return self

    @property
    def above_peak(self) -> bool:
        peaks = (self.expected_peak_load_contribution_kw, self.peak_load_contribution_kw, self.nominated_kw)
        return self.nominated_kw > next(kw for kw in peaks if kw is not None)


class Segment(Offered):
    segment: SegmentName
    customers: Customers
    average_peak_load_contribution_kw: Quantity
    average_nominated_kw: Quantity

    @property
    def nominated_kw(self) -> float:
        return self.customers * self.average_nominated_kw

    @property
    def above_peak(self) -> bool:
        return self.average_nominated_kw > self.average_peak_load_contribution_kw
