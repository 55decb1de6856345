"""The records that a package holds beside a revision's content, its requests and its results."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Final, Literal

from pydantic import AwareDatetime, Field, RootModel

from calculations.records.history import Entry, Sealed
from calculations.records.revision import FileRecord, Record
from calculations.rulebooks.kinds import ValueSpec

FORMAT: Final = "mvportal-audit-package"
VERSION: Final = 2
SINCE_VERSION_2: Final = frozenset({"missing", "redaction"})
"""A package that needs neither is written as version 1, which the first release can still verify."""

Sha256 = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]


class Member(Record):
    sha256: Sha256
    size: int


class SubmissionListing(Record):
    reference: str
    chain: str
    revisions: list[int] = Field(min_length=1)


class Head(Record):
    """The last entry of a chain."""

    sequence: int
    hash: Sha256


class Redaction(Record):
    left_out: list[str]
    carried: dict[int, str]
    """By id, the calculations of which only the figures are here, each with the reason."""


class Contents(Record):
    """What a package is about, and what it has."""

    subject: Literal["submission", "resource"]
    title: str
    provider: str
    audience: Literal["provider", "operator", "auditor"]
    portal: str
    built_at: AwareDatetime
    submissions: list[SubmissionListing] = Field(min_length=1)
    chains: dict[str, Head]
    annexes: list[str] = []
    missing: list[str] = []
    """The subject's decided revisions that it lacks, each in words."""
    redaction: Redaction | None = None


class Manifest(Contents):
    format: Literal["mvportal-audit-package"]
    version: Literal[1, 2]
    software: str
    engine_version: str
    members: dict[str, Member]
    """Every file but the manifest and its signature."""


class Link(Record):
    """One line of a history."""

    hash: Sha256
    entry: Entry | Sealed


class Certification(Record):
    revision: int
    sha256: Sha256
    received_at: AwareDatetime
    officer: str
    officer_title: str
    statements: list[str]


class ValueRecord(Record):
    resource: int
    key: str
    claimed: Decimal | None
    calculated: float | None
    approved: Decimal | None


class DecisionRecord(Record):
    outcome: Literal["approved", "approved_reduced", "denied"]
    reason: str
    inadequacies: list[dict[str, str]]
    findings: list[dict[str, Any]]
    correction_due: date | None
    reviewer: str
    decided_at: AwareDatetime
    values: list[ValueRecord]


class Decisions(RootModel[list[DecisionRecord]]):
    """Oldest first. Each supersedes the one before it."""


class AnnexFigure(Record):
    """A figure that an annex puts on record, and the place in a result that it comes from."""

    resource: str
    spec: ValueSpec
    before: Decimal | None
    recorded: Decimal | None
    calculation: int
    place: list[str | int]
    """The keys that lead to it in the result's values."""


class Annex(Record):
    """Something that followed a decision, such as an audit. An entry of its chain must hold its hash, as `annex`."""

    format: Literal[1] = 1
    name: str = Field(pattern=r"^[\w-]+$")
    title: str
    chain: str
    facts: list[tuple[str, str]] = []
    files: list[FileRecord] = []
    requests: dict[int, Sha256] = {}
    """The hash of each calculation's request, by the calculation's id."""
    figures: list[AnnexFigure] = []


class BundledFiling(Record):
    reference: str
    provider: str
    purged: bool = False
    """Then it has no package."""


class BundleManifest(Record):
    """Of a ZIP that holds the package of every decided submission of a program's year."""

    format: Literal["mvportal-audit-bundle"] = "mvportal-audit-bundle"
    version: Literal[1] = 1
    programme: str
    year: str
    portal: str
    built_at: AwareDatetime
    redacted: bool
    filings: list[BundledFiling]
    members: dict[str, Member]
