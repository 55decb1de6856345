"""The checklist: each section of a revision, and its values, marked adequate or not."""

from collections.abc import Iterable, Mapping

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.records.revision import Content
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.refusals import Refusal, Stale
from reviews.models import Mark
from submissions.models import Revision
from submissions.workflow import permissions
from submissions.workflow.transitions import locked

VALUES = "values-and-calculations"


def parts_of(content: Content) -> dict[str, str]:
    """The titles of all that can be marked, or named in a denial, by key."""
    return {section.key: section.title for section in content.sections} | {VALUES: "Values and calculations"}


def marks_of(revision: Revision) -> dict[str, Mark]:
    return {mark.section: mark for mark in revision.marks.select_related("reviewer")}


@transaction.atomic
def mark_section(
    revision: Revision, section: str, *, by: User, verdict: str, note: str = "", seen: str | None = None
) -> Mark:
    """`seen` is the version of the mark that they had before them, or empty if there was none."""
    if not permissions.reviewer(locked(revision.submission), by):
        raise PermissionDenied
    if section not in parts_of(revision.content) or verdict not in Mark.Verdict.values:
        raise Refusal("Choose a section, and whether it is adequate.", field="verdict")
    last = revision.marks.filter(section=section).first()
    if last and seen not in (None, last.version) and (last.verdict, last.note) != (verdict, note):
        when = clock.long_moment(last.marked_at)
        raise Stale(f"{last.reviewer} marked this on {when}. Yours is not saved yet: mark it again to replace theirs.")
    marked = {"verdict": verdict, "note": note, "reviewer": by, "marked_at": clock.now()}
    return Mark.objects.update_or_create(revision=revision, section=section, defaults=marked)[0]


@transaction.atomic
def mark_read(revision: Revision, sections: Iterable[str], *, by: User, notes: Mapping[str, str] = {}) -> None:
    """Mark as adequate those that have no mark. A note on one that has is added to it, and its verdict stands."""
    if not permissions.reviewer(locked(revision.submission), by):
        raise PermissionDenied
    marks = marks_of(revision)
    for section in sections:
        mark, note = marks.get(section), notes.get(section, "").strip()
        if not mark:
            mark_section(revision, section, by=by, verdict=Mark.Verdict.ADEQUATE, note=note)
        elif note not in mark.note:
            joined = note if mark.note in note else f"{mark.note}\n\n{note}"
            mark_section(revision, section, by=by, verdict=mark.verdict, note=joined)


def inadequate_marks(revision: Revision) -> dict[str, Mark]:
    """By the code with which an approval acknowledges each."""
    marks = revision.marks.filter(verdict=Mark.Verdict.INADEQUATE).select_related("reviewer").order_by("pk")
    return {f"inadequate:{mark.section}": mark for mark in marks}
