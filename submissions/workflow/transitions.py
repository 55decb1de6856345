"""The one place where a submission changes its state."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from submissions.hooks import AFTER_TRANSITION
from submissions.models import Submission
from submissions.workflow.hand_offs import announce


@dataclass
class Change:
    """A transition under way: the locked submission, and what the history should say about it."""

    submission: Submission
    detail: dict[str, Any] = field(default_factory=dict)
    summary: str = ""
    """In place of the transition's own."""


def locked(submission: Submission) -> Submission:
    """The row as it is now, held until the transaction ends."""
    return Submission.objects.select_for_update(no_key=True).get(pk=submission.pk)


@contextmanager
def advance(submission: Submission, name: str, *, by: User | None, at: datetime | None = None) -> Iterator[Change]:
    """Make the named transition, with the body of the `with` block, in one transaction.

    The row is locked and read again, and the user and the conditions are checked, before the body runs. Jobs and mail
    leave after the commit. `at` is when the request arrived.
    """
    with transaction.atomic():
        current = locked(submission)
        current.acting_at = at or clock.now()
        if obstacle := obstacle_to(current, name, by):
            raise obstacle
        source, step = current.state, getattr(current, name)
        step()
        current.save(update_fields=["state"])  # For what the body calls, which may read the row again.
        change = Change(current)
        yield change
        current.changed_at = clock.now()
        current.save()
        summary = change.summary or step.__doc__
        event = record(current.chain, name, summary, by=by, source=source, target=current.state, **change.detail)
        announce(current, event)
        for follow in () if current.rehearsal else AFTER_TRANSITION.functions(current):
            follow(current, name)


def obstacle_to(submission: Submission, name: str, user: User | None) -> Exception | None:
    """Why the user cannot make the transition at `submission.acting_at`, or None if they can."""
    ways = getattr(Submission, name)._django_fsm.transitions
    way = ways.get(submission.state)
    if not (way or next(iter(ways.values()))).has_perm(submission, user):
        return PermissionDenied()
    if way is None:
        state = submission.get_state_display().lower()
        return Refusal(f"That is no longer possible: the state of {submission} is now “{state}”.", code="wrong_state")
    return next(filter(None, (condition.objection(submission) for condition in way.conditions or [])), None)


def obstacle_now(submission: Submission, name: str, user: User) -> Exception | None:
    submission.acting_at = clock.now()
    return obstacle_to(submission, name, user)


def open_to(submission: Submission, user: User, *names: str) -> set[str]:
    """Those of the named transitions that the user could make now, for showing buttons."""
    submission.acting_at = clock.now()
    return {name for name in names if obstacle_to(submission, name, user) is None}
