import json
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, cast

from django import forms
from django.http import QueryDict

from calculations.records.canonical import digest
from calculations.rulebooks.questions import Question, is_blank
from mvportal.refusals import Refusal
from mvportal.web.wording import labelled
from submissions.questions.fields import field_for, stored

_OFFSET = re.compile(r"[0-9][T ][0-9:.,]+\s*[Z+-]", re.IGNORECASE)


class Edits(NamedTuple):
    own: dict[str, Any]
    """The answers that only this user changed."""
    clashing: list[str]
    """The keys of those that somebody else changed too, and differently."""


class QuestionsForm(forms.Form):
    """A form of the questions that are answered by typing. Files have forms of their own."""

    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    """A fingerprint of each answer that was saved when the page was drawn, which tells what the user has changed."""

    def __init__(self, questions: Iterable[Question], saved: Mapping[str, Any], version: int, **options: Any) -> None:
        self.questions = [question for question in questions if not question.is_file]
        self.saved = dict(saved)
        defaults = {question.key: question.default for question in self.questions} if not version else {}
        own = {"version": version, "seen": self._fingerprints(saved)}
        super().__init__(initial={**defaults, **saved, **own, **options.pop("initial", {})}, **options)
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

    def edits(self, latest: Mapping[str, Any], version: int) -> Edits:
        """What the user changed, apart from and against what others have saved since the page was drawn."""
        seen = dict(each.partition("=")[::2] for each in self.cleaned_data.get("seen", "").split())
        up_to_date, typed, edits = self.cleaned_data["version"] == version, self.answers, Edits({}, [])
        for question in (each for each in self.questions if each.key in self.cleaned_data):
            key = question.key
            mine, theirs = _fingerprint(question, typed[key]), _fingerprint(question, latest.get(key))
            before = theirs if up_to_date else seen.get(key, "")
            if mine not in (before, theirs):
                if theirs == before:
                    edits.own[key] = typed[key]
                else:
                    edits.clashing.append(key)
        return edits

    def catch_up(self, latest: Mapping[str, Any], version: int, *, keeping: Iterable[str]) -> None:
        """Show the latest answers, apart from those to keep as typed and those that could not be read."""
        self.move_to_version(version)
        data, kept = cast(QueryDict, self.data), {*keeping, *self.errors}
        data["seen"] = self._fingerprints(latest)
        for question in (each for each in self.questions if each.key not in kept):
            if _fingerprint(question, self.answers[question.key]) != _fingerprint(question, latest.get(question.key)):
                _retype(data, question, latest.get(question.key))

    def _fingerprints(self, answers: Mapping[str, Any]) -> str:
        prints = {each.key: _fingerprint(each, answers.get(each.key)) for each in self.questions}
        return " ".join(f"{key}={each}" for key, each in prints.items() if each)

    def move_to_version(self, version: int) -> None:
        """Keep what was typed, and let the next save follow this version."""
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["version"] = str(version)  # type: ignore[index]


def _fingerprint(question: Question, answer: Any) -> str:
    if is_blank(answer) or (question.type == "confirm" and not answer):
        return ""
    if question.type == "table":
        answer = [[_fingerprint(column, row.get(column.key)) for column in question.columns] for row in answer]
    return digest(json.dumps(answer, default=str))[:16]


def _retype(data: QueryDict, question: Question, answer: Any, prefix: str = "") -> None:
    """Put a stored answer into a form's data, as a browser would have sent it."""
    name = f"{prefix}{question.key}"
    if question.type == "table":
        for cell in [each for each in data if each.startswith(f"{name}-")]:
            del data[cell]
        for number, row in enumerate(answer or [], start=1):
            for column in question.columns:
                _retype(data, column, row.get(column.key), f"{name}-{number}-")
    elif is_blank(answer):
        data.pop(name, None)
    else:
        data.setlist(name, answer if isinstance(answer, list) else [str(answer)])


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
