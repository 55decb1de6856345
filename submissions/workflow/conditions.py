"""What must hold for a transition. django-fsm asks a condition whether; `advance` also asks it why not."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from calculations.calendars.deadlines import Deadline
from calculations.wording import long_date
from mvportal.refusals import Refusal
from submissions.deadlines import Deadlines

if TYPE_CHECKING:
    from submissions.models import Submission

LAPSE_GRACE = timedelta(hours=1)
"""A request that arrived in time may still be waiting its turn, so nothing lapses on the stroke of midnight."""
HOW_TO_ASK_FOR_A_WAIVER = (
    "To ask for a waiver, write to the operator with your reason and the day by which you can file. "
    "If it grants one, the new deadline appears on Home."
)


@dataclass(frozen=True)
class Condition:
    objection: Callable[["Submission"], Refusal | None]

    def __call__(self, submission: Any) -> bool:
        return self.objection(submission) is None


def missed(due: Deadline) -> Refusal:
    message = f"The deadline passed at midnight Eastern at the end of {long_date(due.day)}, {due.reckoning}."
    return Refusal(f"{message} {HOW_TO_ASK_FOR_A_WAIVER}", code="deadline_passed", rule=due.rule)


@Condition
def in_time(submission: "Submission") -> Refusal | None:
    """A rehearsal's deadline is for its operator to hold it to, elsewhere."""
    due = None if submission.rehearsal else Deadlines().to_file(submission)
    return missed(due) if due and due.passed(submission.acting_at) else None


@Condition
def too_late(submission: "Submission") -> Refusal | None:
    due = None if submission.rehearsal else Deadlines().to_file(submission)
    return None if due and due.passed(submission.acting_at - LAPSE_GRACE) else Refusal("It can still be submitted.")


@Condition
def has_lapsed(submission: "Submission") -> Refusal | None:
    return None if submission.lapsed_from else Refusal("It has not lapsed.", code="wrong_state")


@Condition
def revisable(submission: "Submission") -> Refusal | None:
    kind = submission.kind
    return None if kind.revisable else Refusal(f"An approved {kind.label} cannot be revised.", code="not_revisable")


@Condition
def calculated(submission: "Submission") -> Refusal | None:
    """A provider can submit while the workers are busy. The reviewer waits for them instead."""
    frozen = [record.id for record in submission.revision.content.calculations] if submission.revision else []
    if submission.calculations.filter(pk__in=frozen, finished_at=None).exists():
        return Refusal("A calculation has no result yet. Approve once it has one.", code="calculating")
    return None
