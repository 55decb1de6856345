"""The things that happen to a value."""

from collections.abc import Mapping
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
    """The key of a decided submission's kind."""
    submission: int | None = None
    revision: int | None = None
    """The one decided, ruled on or restated."""
    number: int | None = None
    """That revision's."""
    decision: int | None = None
    """A decision's own id. For a zero, the approval that it falls with; for an audit, the one that published it."""
    corrects: str = ""
    """The key of the fact that a correction sets aside."""
    path: str = ""
    """The page that tells more, where that is not its revision's."""

    @property
    def order(self) -> tuple[datetime, int, int]:
        """Within one instant, decisions come first and in the order in which they were made."""
        is_decision = self.cause in DECISIONS
        return self.at, not is_decision, (self.decision or 0) if is_decision else 0
