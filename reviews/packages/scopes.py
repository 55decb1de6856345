"""What a package is about, and how much of it somebody may have."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from django.db.models import QuerySet

from mvportal.accounts.models import FILING_ROLES, User
from mvportal.files.names import safe_name
from submissions.access import readable_revisions, sees_files
from submissions.models import Resource, Revision, Submission

Subject = Submission | Resource
Audience = Literal["provider", "operator", "auditor"]
"""An independent reviewer counts as an auditor: both have only what they were given."""


@dataclass(frozen=True)
class Scope:
    subject: Subject
    audience: Audience
    revisions: list[Revision]
    redacted_for: str = ""
    """For a redacted package: names the key of its tokens. See `key_name_of`."""

    @cached_property
    def missing(self) -> list[str]:
        """The subject's decided revisions that it lacks. Nothing that a provider wrote is told of them."""
        others = about(self.subject, decided_revisions()).exclude(pk__in=[each.pk for each in self.revisions])
        purged = set(others.filter(submission__purged__isnull=False).values_list("pk", flat=True))
        return [
            f"{each.submission.kind.label}, {each.submission.occasion}, revision {each.number} "
            f"({'purged' if each.pk in purged else 'not open to the reader'})"
            for each in others.defer("content_json")
        ]

    @property
    def submissions(self) -> list[Submission]:
        return list(dict.fromkeys(revision.submission for revision in self.revisions))

    @property
    def title(self) -> str:
        if isinstance(self.subject, Resource):
            return f"{'Part of the' if self.missing else 'The whole'} life of {self.subject.name}"
        mark = " (a rehearsal, not filed)" if self.subject.rehearsal else ""
        return f"{self.subject.reference}: {self.revisions[-1].title}{mark}"


def file_name(subject: Subject, *, redacted: bool = False) -> str:
    stem = f"resource-{subject.pk}" if isinstance(subject, Resource) else subject.reference
    return safe_name(f"{stem}{'-redacted' * redacted}.zip")


def key_name_of(user: User) -> str:
    """Each organization has tokens of its own, so that none can learn another's by filing a name that it guesses."""
    return "organizations " + " ".join(sorted({str(held.organisation_id) for held in user.roles_held}))


def may_have_whole(user: User, revisions: Iterable[Revision]) -> bool:
    return all(sees_files(user, revision) for revision in revisions)


def audience_of(user: User, subject: Subject) -> Audience:
    if user.is_a(*FILING_ROLES, at=subject.organisation_id):
        return "provider"
    return "operator" if subject.programme in user.operated_programmes() else "auditor"


def about(subject: Subject, revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    chosen = (
        revisions.filter(resources=subject) if isinstance(subject, Resource) else revisions.filter(submission=subject)
    )
    return chosen.select_related("submission").order_by("submission_id", "number")


def scope_for(user: User, subject: Subject, *, redacted: bool = False) -> Scope:
    """Just the revisions that the user can read on the portal's pages, redacted if they may not have the files."""
    revisions = list(about(subject, readable_revisions(user).filter(submission__purged=None)))
    key_name = key_name_of(user) if redacted or not may_have_whole(user, revisions) else ""
    return Scope(subject, audience_of(user, subject), revisions, key_name)


def decided_revisions() -> QuerySet[Revision]:
    return Revision.objects.filter(pk__in=Revision.objects.filter(decisions__isnull=False).values("pk"))


def scope_for_export(subject: Subject) -> Scope:
    """What an auditor would get who was granted everything."""
    return Scope(subject, "auditor", list(about(subject, decided_revisions().filter(submission__purged=None))))
