import re
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from calculations.rulebooks.questions import Question
from mvportal.refusals import Refusal
from mvportal.web.wording import labelled
from submissions.questions.fields import field_for, stored

_OFFSET = re.compile(r"[0-9][T ][0-9:.,]+\s*[Z+-]", re.IGNORECASE)


class QuestionsForm(forms.Form):
    """A form of the questions that are answered by typing. Files have forms of their own."""

    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)

    def __init__(self, questions: Iterable[Question], saved: Mapping[str, Any], version: int, **options: Any) -> None:
        self.questions = [question for question in questions if not question.is_file]
        self.saved = dict(saved)
        defaults = {question.key: question.default for question in self.questions} if not version else {}
        super().__init__(initial={**defaults, **saved, "version": version, **options.pop("initial", {})}, **options)
        self.fields |= {question.key: field_for(question) for question in self.questions}

    @property
    def answers(self) -> dict[str, Any]:
        """Every answer that could be read. One that could not keeps what was saved before."""
        return {
            question.key: stored(self.cleaned_data[question.key])
            if question.key in self.cleaned_data
            else self.saved.get(question.key)
            for question in self.questions
        }

    def move_to_version(self, version: int) -> None:
        """Keep what was typed, and let the next save follow this version."""
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["version"] = str(version)  # type: ignore[index]


def checked_answers(questions: Iterable[Question], answers: Mapping[str, Any]) -> dict[str, Any]:
    """Answers from any caller, held to the same fields as the forms, in the form in which they are stored."""
    by_key = {question.key: question for question in questions if not question.is_file}
    checked = {}
    for key, value in answers.items():
        if key not in by_key:
            raise Refusal(f"There is no question {key!r} here.", code="unknown_question", field=key)
        try:
            checked[key] = stored(field_for(by_key[key]).clean(_as_typed(by_key[key], value)))
        except forms.ValidationError as fault:
            raise Refusal(labelled(by_key[key].label, " ".join(fault.messages)), code="invalid", field=key) from None
    return checked


def _as_typed(question: Question, value: Any) -> Any:
    """Fields expect what a browser sends: text, or lists of it."""
    if value is None:
        return None
    if question.type == "table":
        columns = {column.key: column for column in question.columns}
        if not isinstance(value, list) or not all(isinstance(row, dict) and set(row) <= set(columns) for row in value):
            raise forms.ValidationError(f"Give a list of rows, with the keys {', '.join(columns)}.")
        return [{key: _as_typed(columns[key], cell) for key, cell in row.items()} for row in value]
    if isinstance(value, dict) or isinstance(value, list) != (question.type == "choices"):
        raise forms.ValidationError("Give a list." if question.type == "choices" else "Give a single value.")
    if question.type == "confirm" and not isinstance(value, bool):
        raise forms.ValidationError("Give true or false.")
    if question.type in ("time", "datetime") and _OFFSET.search(str(value)):
        raise forms.ValidationError("Give the time on the Eastern clock, with no offset.")
    return value if isinstance(value, list) else str(value)
