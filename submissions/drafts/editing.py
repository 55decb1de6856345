"""What every edit of a draft goes through."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.rulebooks.questions import Question
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.refusals import Refusal, Stale
from submissions.calculating.services import refresh_calculations
from submissions.hooks import AFTER_EDITING
from submissions.models import Submission
from submissions.models.draft import Answered
from submissions.questions.forms import checked_answers
from submissions.workflow import permissions
from submissions.workflow.transitions import locked


def require_editable(submission: Submission, user: User) -> None:
    if not permissions.provider(submission, user):
        raise PermissionDenied
    if not submission.is_draft:
        state = submission.get_state_display().lower()
        raise Refusal(f"Only a draft can be changed, and the state of {submission} is “{state}”.", code="wrong_state")


@contextmanager
def editing(submission: Submission, user: User) -> Iterator[Submission]:
    """Holds the submission's lock, so that no edit slips in while it is being frozen. Afterward, recalculates."""
    with transaction.atomic():
        current = locked(submission)
        require_editable(current, user)
        yield current
        current.changed_at = clock.now()
        current.save(update_fields=["changed_at", "title"])
        refresh_calculations(current)
        for follow in AFTER_EDITING.functions(current):
            follow(current)


def answer(
    part: Answered, questions: Iterable[Question], answers: Mapping[str, Any], *, by: User, version: int
) -> None:
    """Lay answers over those that the part has, provided that the user saw its last version."""
    merged = part.answers | checked_answers(questions, answers)
    if part.version != version and merged != part.answers:
        raise Stale(f"{saved_meanwhile(part)} Yours are not saved yet.")
    if merged != part.answers or not part.version:
        part.answers, part.changed_by, part.changed_at = merged, by, clock.now()
        part.version += 1
        part.save()


def saved_meanwhile(part: Answered) -> str:
    when = f"on {clock.long_moment(part.changed_at)}" if part.changed_at else "in the meantime"
    return f"{part.changed_by or 'Somebody'} saved other answers here {when}."
