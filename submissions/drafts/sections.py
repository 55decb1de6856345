from collections.abc import Mapping
from typing import Any

from calculations.rulebooks.questions import Section
from mvportal.accounts.models import User
from mvportal.refusals import Stale
from submissions.drafts.editing import answer, editing
from submissions.drafts.starting import tidy_title
from submissions.models import SectionAnswers, Submission


def section_of(submission: Submission, key: str) -> Section | None:
    return next((section for section in submission.kind.sections_in(submission.year) if section.key == key), None)


def answers_to(submission: Submission, section: Section) -> SectionAnswers:
    """The saved row, or an empty one at version 0."""
    return submission.sections.filter(key=section.key).first() or SectionAnswers(submission=submission, key=section.key)


def save_section(
    submission: Submission, section: Section, answers: Mapping[str, Any], *, by: User, version: int
) -> SectionAnswers:
    with editing(submission, by) as draft:
        saved = answers_to(draft, section)
        answer(saved, section.questions_in(draft.year), answers, by=by, version=version)
    return saved


def rename(submission: Submission, title: str, *, by: User, replaces: str | None = None) -> None:
    """`replaces` is the title that the user saw, if not the one that `submission` was read with."""
    seen = submission.title if replaces is None else replaces
    with editing(submission, by) as draft:
        title = tidy_title(title)
        if draft.title not in (seen, title):
            raise Stale(
                f"Somebody has renamed this to “{draft.title}”. Yours is not saved yet: save it again to keep it."
            )
        draft.title = title
