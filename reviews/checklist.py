"""The checklist: each section of a revision, and its values, marked adequate or not."""

from django.core.exceptions import PermissionDenied

from calculations.records.revision import Content
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from reviews.models import Mark
from submissions.models import Revision
from submissions.workflow import permissions

VALUES = "values-and-calculations"


def parts_of(content: Content) -> dict[str, str]:
    """The titles of all that can be marked, or named in a denial, by key."""
    return {section.key: section.title for section in content.sections} | {VALUES: "Values and calculations"}


def marks_of(revision: Revision) -> dict[str, Mark]:
    return {mark.section: mark for mark in revision.marks.select_related("reviewer")}


def mark_section(revision: Revision, section: str, *, by: User, verdict: str, note: str = "") -> Mark:
    if not permissions.reviewer(revision.submission, by):
        raise PermissionDenied
    if section not in parts_of(revision.content) or verdict not in Mark.Verdict.values:
        raise Refusal("Choose a section, and whether it is adequate.", field="verdict")
    marked = {"verdict": verdict, "note": note, "reviewer": by, "marked_at": clock.now()}
    return Mark.objects.update_or_create(revision=revision, section=section, defaults=marked)[0]
