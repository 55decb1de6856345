"""What the pages that save answers have in common."""

from collections.abc import Callable
from typing import Any, NamedTuple

from mvportal.web.forms import refusal_on
from submissions.drafts.editing import saved_meanwhile
from submissions.models.draft import Answered
from submissions.questions.answers import answer_records
from submissions.questions.forms import QuestionsForm


class Outcome(NamedTuple):
    saved: bool
    clash: list[Any]
    """The answers that somebody else saved in the meantime, where they differ from those typed."""


def save_answers(form: QuestionsForm, save: Callable[[dict[str, Any], int], Answered], latest: Answered) -> Outcome:
    """Save every answer that the user changed and that can be read, even if another cannot.

    One that somebody else has changed too is held back and shown beside theirs. The next save then goes through.
    """
    form.is_valid()
    if "version" not in form.cleaned_data:
        return Outcome(saved=False, clash=[])
    edits = form.edits(latest.answers, latest.version)
    with refusal_on(form):
        saved = save(edits.own, latest.version)
        form.catch_up(saved.answers, saved.version, keeping=edits.clashing)
        if edits.clashing:
            form.add_error(None, f"{saved_meanwhile(latest)} Where you both changed one, yours is not saved yet.")
        theirs = answer_records(form.questions, saved.answers)
        return Outcome(saved=True, clash=[each for each in theirs if each.key in edits.clashing])
    return Outcome(saved=False, clash=[])
