"""Who may make a transition. The user is None when the portal acts on its own."""

from typing import Any

from mvportal.accounts.models import FILING_ROLES, Role
from submissions.states import UNSENT


def provider(submission: Any, user: Any) -> bool:
    return bool(user and user.is_a(*FILING_ROLES, at=submission.organisation_id))


def officer(submission: Any, user: Any) -> bool:
    return bool(user and user.is_a(Role.OFFICER, at=submission.organisation_id))


def withdrawer(submission: Any, user: Any) -> bool:
    """What an officer has signed, only an officer takes back."""
    return provider(submission, user) if submission.state in UNSENT else officer(submission, user)


def operator(submission: Any, user: Any) -> bool:
    """A reviewer on the operator's own staff. Nobody reviews their own organization's work."""
    return bool(user and submission.programme in user.operated_programmes() and not provider(submission, user))


def reviewer(submission: Any, user: Any) -> bool:
    """One of the operator's, or the independent reviewer to whom it is assigned."""
    if not user or provider(submission, user):
        return False
    reviews_programme = any(submission.programme in each.programmes for each in user.organisations_as(Role.REVIEWER))
    return operator(submission, user) or (reviews_programme and submission.assignee_id == user.pk)


def portal(submission: Any, user: Any) -> bool:
    return user is None
