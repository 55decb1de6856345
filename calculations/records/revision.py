"""What a submission says at one moment. Submitting freezes this, and the officer's signature covers its hash.

It carries its own labels and parameters, so that it reads the same after the rulebook has changed.
"""

from datetime import date
from decimal import Decimal
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from calculations.records.canonical import canonical
from calculations.results import Values
from calculations.rulebooks.kinds import ValueSpec
from calculations.years import DeliveryYear


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class FileRecord(Record):
    name: str
    sha256: str
    size: int

    @property
    def path(self) -> str:
        """Its place in an audit package. Requests stand in a folder beside `files`, and name it by `../` and this."""
        return f"files/{self.sha256}/{self.name}"


class Cited(Record):
    """Pages of the provider's own plan that answer a question."""

    file: FileRecord
    pages: list[int]


class Answer(Record):
    key: str
    label: str
    value: Any = None
    text: str = ""
    """The answer as a person reads it; empty for a table, and where there is none."""
    columns: list[str] = []
    rows: list[list[str]] = []
    cited: Cited | None = Field(None, exclude_if=lambda cited: cited is None)
    """Since format 2. `text` then ends with the reference, and `value` holds only what was typed."""


class SectionRecord(Record):
    key: str
    title: str
    group: str
    rule: str
    answers: list[Answer]
    files: list[FileRecord]

    @property
    def given(self) -> Values:
        return {answer.key: answer.text if answer.cited else answer.value for answer in self.answers}


class ResourceRecord(Record):
    id: int
    name: str
    zone: str
    installation_period: DeliveryYear | None
    details: list[Answer]
    """The resource's own answers."""
    answers: list[Answer]
    """What this submission says about it."""
    claimed: dict[str, Decimal]

    @property
    def given(self) -> Values:
        return {answer.key: answer.value for answer in (*self.details, *self.answers)}


class CalculationRecord(Record):
    id: int | None
    """None, like `request`, while an input is missing."""
    analysis: int
    offer: str
    label: str
    option: str
    counts: bool
    resource: int | None
    """None for one that covers the whole submission."""
    answers: list[Answer]
    request: Values | None
    files: list[FileRecord]


class AuctionRecord(Record):
    kind: str
    name: str
    opens: date


class Content(Record):
    format: Literal[1, 2] = 1
    """The lowest that holds what it has, so that an earlier release can still verify all the rest."""
    rehearsal: bool = Field(False, exclude_if=lambda rehearsal: not rehearsal)
    """Since format 2. It was certified in the provider's own portal, and not filed with the operator."""
    reference: str
    programme: str
    programme_name: str
    kind: str
    kind_label: str
    title: str
    provider: str
    occasion: str
    year: DeliveryYear
    month: date | None
    auction: AuctionRecord | None
    values: list[ValueSpec]
    valuation: str | None
    rule_parameters: Values
    """Every parameter of the program, as it stood for this year."""
    sections: list[SectionRecord]
    resources: list[ResourceRecord]
    calculations: list[CalculationRecord]

    def as_text(self) -> str:
        """The text that is stored and hashed."""
        return canonical(self.model_dump(mode="json"))

    @property
    def files(self) -> list[FileRecord]:
        by_section = [file for section in self.sections for file in section.files]
        cited = dict.fromkeys(each.cited.file for section in self.sections for each in section.answers if each.cited)
        return by_section + list(cited) + [file for calculation in self.calculations for file in calculation.files]

    def section(self, key: str) -> SectionRecord:
        return {each.key: each for each in self.sections}[key]

    def given(self, section: str) -> Values:
        """A section's answers by key; empty if it has no such section."""
        return next((each.given for each in self.sections if each.key == section), {})

    def calculations_of(self, resource: ResourceRecord) -> list[CalculationRecord]:
        return [each for each in self.calculations if each.resource in (None, resource.id)]
