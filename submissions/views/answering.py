"""What the pages that save answers have in common."""

from collections.abc import Callable
from typing import Any, NamedTuple

from mvportal.refusals import Stale
from mvportal.web.forms import refusal_on
from submissions.models.draft import Answered
from submissions.questions.answers import answer_records
from submissions.questions.forms import QuestionsForm


class Outcome(NamedTuple):
    saved: bool
    clash: list[Any]
    """The answers that somebody else saved in the meantime, where they differ from those typed."""


def save_answers(form: QuestionsForm, save: Callable[[dict[str, Any], int], Answered], latest: Answered) -> Outcome:
    """Save every answer that can be read, even if another cannot. After a clash, the next save goes through."""
    form.is_valid()
    if "version" not in form.cleaned_data:
        return Outcome(saved=False, clash=[])
    typed, clash = form.answers, []
    with refusal_on(form):
        try:
            form.move_to_version(save(typed, form.cleaned_data["version"]).version)
        except Stale:
            form.move_to_version(latest.version)
            clash = [each for each in answer_records(form.questions, latest.answers) if each.value != typed[each.key]]
            raise
        return Outcome(saved=True, clash=[])
    return Outcome(saved=False, clash=clash)
