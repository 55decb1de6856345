"""The kinds of submission that a program takes, and the calculations that they offer."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from typing import Any, Literal

from pydantic import Field

from calculations.rulebooks.base import Dated, Entry
from calculations.rulebooks.questions import Question, Section
from calculations.years import DeliveryYear


class ValueSpec(Entry):
    """A figure that is claimed, calculated and approved for each resource."""

    key: str
    label: str
    unit: str = "MW"
    places: int = 3
    rule: str = ""
    help: str = ""
    at_most: str = ""
    """The key of a value that this one may not exceed."""
    claimed: bool = True
    """False for a figure that is only calculated and shown."""
    remainder_of: tuple[str, str] | None = None
    """For one that is not claimed: it follows from two that are, as the first less the second."""
    capped: bool = False
    """True where no more than the calculated value can be approved."""
    raisable: bool = False
    """True where the reviewer may also approve more than was claimed, with a reason."""
    scales_with: str = ""
    """For one that is not claimed: the key of a claimed value, whose approval moves this one in proportion."""
    signed: bool = False
    """True where the figure can be negative."""
    required: bool = True

    def rounded_up(self, value: float | Decimal) -> Decimal:
        """For a shortfall: the least that covers it, which is never zero while there is one."""
        return Decimal(f"{value:.9f}").quantize(Decimal(10) ** -self.places, ROUND_CEILING, Context(prec=400)) + 0

    def rounded_down(self, value: float | Decimal) -> Decimal:
        """For what can be committed or given away: never more than there is."""
        return Decimal(f"{value:.9f}").quantize(Decimal(10) ** -self.places, ROUND_FLOOR, Context(prec=400)) + 0

    def rounded(self, value: float | Decimal) -> Decimal:
        # Binary arithmetic can leave a true half a hair under, so a float's last digits are dropped first.
        exact = Decimal(f"{value:.14g}") if isinstance(value, float) else Decimal(value)
        return exact.quantize(Decimal(10) ** -self.places, ROUND_HALF_UP, Context(prec=400)) + 0

    def show(self, value: float | Decimal) -> str:
        """`1.250 MW`, `−$12.50`."""
        rounded = self.rounded(value)
        sign = "−" if rounded < 0 else ""
        return f"{sign}${abs(rounded):,}" if self.unit == "$" else f"{sign}{abs(rounded):,}\u00a0{self.unit}".strip()

    def show_move(self, move: float | Decimal) -> str:
        """`+0.250 MW`, `−$12.50`."""
        return ("+" if self.rounded(move) > 0 else "") + self.show(move)

    def among(self, values: Mapping[str, Decimal]) -> Decimal | None:
        """This value, given the claimed or the approved values of a resource."""
        if self.remainder_of and all(key in values for key in self.remainder_of):
            return values[self.remainder_of[0]] - values[self.remainder_of[1]]
        return values.get(self.key)

    def calculated_in(self, values: Mapping[str, Any]) -> float | None:
        """This value in a valuation. A remainder is that of its rounded terms, so that the three add up as shown."""
        if self.remainder_of and all(values.get(key) is not None for key in self.remainder_of):
            whole, part = (self.rounded(values[key]) for key in self.remainder_of)
            return float(whole - part)
        return values.get(self.key)


DOLLARS = ValueSpec(key="dollars", label="Dollars", unit="$", places=2)


class MethodOffer(Dated):
    """A calculation that a provider can pick, and how its request is put together."""

    label: str
    method: str
    rule: str
    help: str = ""
    option: str = ""
    """The M&V option that it belongs to: A, B, C, D or other."""
    scope: Literal["resource", "submission"] = "resource"
    """A calculation for the whole submission gives its values in `resources[]`, by the resource's name."""
    counts: bool = True
    """False for supporting work, such as a sample plan, that adds nothing to a resource's value."""
    template: str = Field("", pattern=r"^[a-z0-9-]*$")
    """The name of a workbook that the provider can download and fill in. It goes into a URL."""
    inputs: list[Question] = []
    """Asked of the provider. A key is the request's name for it; a dot goes one level down."""
    supplied: dict[str, str] = {}
    """Filled in by the portal: the request's name, and the name of the supplier that gives the value."""
    fixed: dict[str, Any] = {}


class Kind(Entry):
    key: str
    label: str
    order: int = 0
    rule: str
    help: str = ""
    family: str = ""
    """Kinds of one family stand in for each other: a resource is claimed in only one of them for an occasion."""
    filed_for: Literal["auction", "year", "month"]
    auction_kinds: list[str] = []
    """The kinds of auction that it is filed for; all of them when empty."""
    file_by: str | None = None
    resubmit_by: str | None = None
    decide_by: str | None = None
    """The three names of deadlines. Without `resubmit_by`, a correction has the filing deadline."""
    revisable: bool = False
    revise_by: str | None = None
    """Whether the provider may file a new revision after approval, and the deadline for that, if any."""
    answer_by: list[str] = []
    """The provider's deadlines for what follows a submission, such as letters of support. They can be waived too."""
    values: list[ValueSpec] = []
    valuation: str | None = None
    """The method that turns a resource's results into `values`."""
    claim_questions: list[Question] = []
    methods: list[str] = []
    certification: str = "certification_statement"
    """The parameter that holds the statements which the officer signs."""
    follows: list[str] = []
    """A new submission can start as a copy of an approved one of these kinds."""
    checks: list[str] = []
    guards: list[str] = []
    jobs: dict[str, list[str]] = {}
    """These three are deprecated, and only the `released` package reads them. A manifest lists them instead."""
    sections: list[Section] = []

    @property
    def claimed_values(self) -> list[ValueSpec]:
        return [value for value in self.values if value.claimed]

    def sections_in(self, year: DeliveryYear) -> list[Section]:
        return [section for section in self.sections if section.holds_in(year)]
