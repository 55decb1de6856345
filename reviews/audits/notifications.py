"""Who hears of an audit."""

from collections.abc import Iterable

from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.models import Event
from mvportal.notices.services import notify
from reviews.audits.models import Audit


def operators_of(audit: Audit) -> list[User]:
    submission = audit.submission
    return list(
        staff_of(submission.programme, Role.REVIEWER).exclude(memberships__organisation=submission.organisation)
    )


def conductors_of(audit: Audit) -> list[User]:
    """The operator's reviewers stand in while nobody, or nobody who still has the right, is assigned."""
    submission, operators = audit.submission, operators_of(audit)
    if audit.firm and submission.grants.filter(organisation=audit.firm).exists():
        return list(members(audit.firm, Role.AUDITOR).exclude(memberships__organisation=submission.organisation))
    return [each for each in operators if each == audit.staff] or operators


def tell(people: Iterable[User], audit: Audit, event: Event, body: str) -> None:
    notify(
        [person for person in people if person != event.user],
        key=f"event:{event.pk}",
        subject=f"Audit {audit} of {audit.resource}: {event.summary}",
        body=body,
        path=audit.get_absolute_url(),
    )
