"""Who is told of a transition, and in what words."""

from collections.abc import Iterable
from functools import cache

from django.template.loader import render_to_string
from django.urls import reverse

from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.models import Event
from mvportal.notices.services import notify
from submissions.deadlines import Deadlines
from submissions.models import Revision, Submission
from submissions.workflow import permissions

_TOLD = {
    "request_certification": ["officers"],
    "return_to_draft": ["provider"],
    "submit": ["provider", "reviewers"],
    "start_review": ["provider"],
    "approve": ["provider"],
    "reduce": ["provider"],
    "deny": ["provider"],
    "withdraw": ["provider"],
    "lapse": ["provider"],
}


def page_for(submission: Submission, revision: Revision | None, user: User) -> tuple[str, str]:
    """The path and the name of the page from which this user works on a revision, or on the draft."""
    if revision is None or (revision.pk == submission.revision_id and permissions.provider(submission, user)):
        return submission.get_absolute_url(), submission.title
    if revision.pk == submission.revision_id and permissions.reviewer(submission, user):
        return workbench_path(submission), "Workbench"
    return revision.get_absolute_url(), f"{revision.title}, revision {revision.number}"


def providers_of(submission: Submission) -> Iterable[User]:
    return members(submission.organisation_id, *FILING_ROLES)


def reviewers_of(submission: Submission, *, everyone: bool = False) -> list[User]:
    """The assignee alone, if there is one and `everyone` is not asked for."""
    assignee = submission.assignee
    assigned = [assignee] if assignee and permissions.reviewer(submission, assignee) else []
    if assigned and not everyone:
        return assigned
    staff = staff_of(submission.programme, Role.REVIEWER).exclude(memberships__organisation=submission.organisation_id)
    return list({*assigned, *staff})


def workbench_path(submission: Submission) -> str:
    return reverse("reviews:workbench", args=[submission.reference])


def announce(submission: Submission, event: Event) -> None:
    audiences = _TOLD.get(event.action, [])
    if event.action == "withdraw" and submission.revision:
        audiences = [*audiences, "reviewers"]
    due = cache(lambda: Deadlines().to_file(submission))  # Few of the messages name it.
    for audience in (each for each in audiences if each != "reviewers" or not submission.rehearsal):
        people, path = _audience(audience, submission)
        title = submission.revision.title if audience == "reviewers" and submission.revision else submission.title
        context = {"submission": submission, "title": title, "event": event, "audience": audience}
        notify(
            [person for person in people if person != event.user or event.action == "submit"],
            key=f"event:{event.pk}",
            subject=f"{submission}: {event.summary}",
            body=render_to_string("mail/hand_off.txt", context | {"due": due}).strip(),
            path=path,
        )


def _audience(name: str, submission: Submission) -> tuple[Iterable[User], str]:
    if name == "reviewers":
        return reviewers_of(submission), workbench_path(submission)
    if name == "officers":
        return members(submission.organisation_id, Role.OFFICER), reverse("submissions:certify", args=[submission])
    return providers_of(submission), submission.get_absolute_url()
