"""What a package is about, and how much of it somebody may have."""

from dataclasses import dataclass
from typing import Literal

from django.db.models import QuerySet

from mvportal.accounts.models import FILING_ROLES, User
from mvportal.files.names import safe_name
from submissions.access import readable_revisions
from submissions.models import Resource, Revision, Submission

Subject = Submission | Resource
Audience = Literal["provider", "operator", "auditor"]
"""An independent reviewer counts as an auditor: both have only what they were given."""


@dataclass(frozen=True)
class Scope:
    subject: Subject
    audience: Audience
    revisions: list[Revision]

    @property
    def submissions(self) -> list[Submission]:
        return list(dict.fromkeys(revision.submission for revision in self.revisions))

    @property
    def title(self) -> str:
        if isinstance(self.subject, Resource):
            return f"The whole life of {self.subject.name}"
        mark = " (a rehearsal, not filed)" if self.subject.rehearsal else ""
        return f"{self.subject.reference}: {self.revisions[-1].title}{mark}"


def file_name(subject: Subject) -> str:
    return safe_name(f"resource-{subject.pk}.zip" if isinstance(subject, Resource) else f"{subject.reference}.zip")


def audience_of(user: User, subject: Subject) -> Audience:
    if user.is_a(*FILING_ROLES, at=subject.organisation_id):
        return "provider"
    return "operator" if subject.programme in user.operated_programmes() else "auditor"


def about(subject: Subject, revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    chosen = (
        revisions.filter(resources=subject) if isinstance(subject, Resource) else revisions.filter(submission=subject)
    )
    return chosen.select_related("submission").order_by("submission_id", "number")


def scope_for(user: User, subject: Subject) -> Scope:
    """Just the revisions that the user can read on the portal's pages."""
    return Scope(subject, audience_of(user, subject), list(about(subject, readable_revisions(user))))


def decided_revisions() -> QuerySet[Revision]:
    return Revision.objects.filter(pk__in=Revision.objects.filter(decisions__isnull=False).values("pk"))


def scope_for_export(subject: Subject) -> Scope:
    """What an auditor would get who was granted everything."""
    return Scope(subject, "auditor", list(about(subject, decided_revisions())))
