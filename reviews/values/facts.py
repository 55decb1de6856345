"""The things that happen to a value."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import models

from calculations.rulebooks.kinds import Kind
from submissions.occasions import Occasion

Figures = Mapping[str, Decimal | None]
"""By the keys of a kind's values."""


class Cause(models.TextChoices):
    APPROVAL = "approval", "Approved"
    DENIAL = "denial", "Denied"
    BROUGHT_IN = "brought_in", "Brought in from outside"
    AUDIT = "audit", "Audit"
    LATE_AUDIT = "late_audit", "Audit during the year"
    RULING = "ruling", "Ruling on double claims"
    CANCELLATION = "cancellation", "Event canceled"
    ZERO = "zero", "Set to zero"
    CORRECTION = "correction", "Correction"


DECISIONS = (Cause.APPROVAL, Cause.DENIAL)
AUDITS = (Cause.AUDIT, Cause.LATE_AUDIT)


def family_key(kind: Kind) -> str:
    """Kinds that stand in for each other, such as an initial and an updated report, give one value between them."""
    return kind.family or kind.key


class Subject(NamedTuple):
    """What a value is the value of."""

    resource: int
    family: str
    occasion: Occasion


@dataclass(frozen=True, slots=True)
class Fact:
    key: str
    """Names it among a resource's facts, so that a correction can point to it."""
    cause: Cause
    subject: Subject
    at: datetime
    figures: Figures = field(default_factory=dict)
    """None at all in a denial, in an approval that leaves the resource out, and in a ruling that lifts an earlier."""
    reference: str = ""
    """Of the submission or the audit."""
    reason: str = ""
    by: str = ""
    kind: str = ""
    """The key of the kind of submission that was decided, or owed."""
    submission: int | None = None
    revision: int | None = None
    """The one decided, ruled on or restated."""
    number: int | None = None
    """That revision's."""
    decision: int | None = None
    """A decision's own id. For a zero, the approval that it falls with; for an audit, the one that published it."""
    tested: Figures | None = None
    """The approved figures that an audit tested, where they are not those of the approval before it."""
    corrects: str = ""
    """The key of the fact that a correction sets aside."""
    path: str = ""
    """The page that tells more, where that is not its revision's."""

    @property
    def title(self) -> str:
        revision = f"{self.reference}, revision {self.number}"
        if self.cause == Cause.APPROVAL:
            return f"{revision}, was approved" + ("" if self.figures else " without this resource")
        if self.cause == Cause.DENIAL:
            return f"{revision}, was denied"
        return f"{self.cause.label}: {self.reference}" if self.cause in AUDITS else self.cause.label


def in_order(facts: Iterable[Fact]) -> list[Fact]:
    """By time. Decisions come first within an instant, and keep the order of their ids whatever two clocks said."""
    by_time = sorted(facts, key=lambda each: (each.at, each.cause not in DECISIONS))
    decisions = iter(sorted((each for each in by_time if each.cause in DECISIONS), key=lambda each: each.decision or 0))
    return [next(decisions) if each.cause in DECISIONS else each for each in by_time]
