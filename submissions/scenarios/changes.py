"""Checking a change against the calculation that it is for, and saying what it does."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

from pydantic import ValidationError

from calculations.methods.scenario.changes import Change, LeaveOut, SetColumn, SetInput
from calculations.records.revision import Answer, CalculationRecord
from calculations.records.scenarios import ChangeRecord
from calculations.rulebooks.questions import Question, is_blank
from calculations.spreadsheets import inert
from calculations.wording import counted, listed, reason_in
from mvportal.refusals import Refusal
from submissions.dossiers import CalculationResult, Dossier
from submissions.questions.answers import answer_records, as_input
from submissions.questions.forms import checked_answers
from submissions.scenarios.selectors import changeable, inputs_of, tables_of

_MOST_NAMED = 8


def checked_change(dossier: Dossier, analysis: int, given: Mapping[str, Any]) -> ChangeRecord:
    """`given` is a change as the method `scenario` takes it, but an input's value is written as its answer is."""
    working = next((each for each in changeable(dossier) if each.record.analysis == analysis), None)
    if working is None:
        message = "Choose a calculation that counts toward a value, and has a result."
        raise Refusal(message, code="unknown_analysis", field="analysis")
    change = _parsed(given)
    terms = change.model_dump(mode="json", exclude_defaults=True)
    if change.of_rows:
        return ChangeRecord(analysis=analysis, terms=terms, words=_of_rows(change.of_rows, dossier, working))
    question, answer = _answered(change.input, dossier, working.record)
    terms["input"]["value"] = None if is_blank(answer) else as_input(question, answer)
    words = _of_input(question, answer, working)
    return ChangeRecord(analysis=analysis, terms=terms, words=words, answer=answer)


def _parsed(given: Mapping[str, Any]) -> Change:
    try:
        return Change.model_validate(given)
    except ValidationError as faults:
        fault = faults.errors()[0]
        place, reason = [str(part) for part in fault["loc"][:2]], reason_in(fault)
        raise Refusal(f"{reason[:1].upper()}{reason[1:]}.", code="invalid", field=".".join(place) or None) from None


def _answered(change: SetInput | None, dossier: Dossier, record: CalculationRecord) -> tuple[Question, Any]:
    questions = inputs_of(dossier, record)
    if change is None or change.name not in questions:
        message = f"Choose an input of this calculation. It has {listed(list(questions), most=30) or 'none'}."
        raise Refusal(message, code="unknown_input", field="input.name")
    question = questions[change.name]
    try:
        return question, checked_answers([question], {question.key: change.value})[question.key]
    except Refusal as refusal:
        refusal.field = "input.value"
        raise


def _of_input(question: Question, answer: Any, working: CalculationResult) -> str:
    before = next((each for each in working.record.answers if each.key == question.key), None)
    after = answer_records([question.model_copy(update={"when": {}})], {question.key: answer})[0]
    return f"In “{working.title}”, change “{question.label}” from {_told(before)} to {_told(after)}."


def _told(answer: Answer | None) -> str:
    if answer and answer.rows:
        rows = [", ".join(filter(None, row)) for row in answer.rows]
        return f"{counted(len(rows), 'row')} ({'; '.join(rows)})"
    return answer.text if answer and answer.text else "no answer"


def _of_rows(edit: LeaveOut | SetColumn, dossier: Dossier, working: CalculationResult) -> str:
    tables = tables_of(dossier, working.record)
    action = "leave_out" if isinstance(edit, LeaveOut) else "set"
    if edit.table not in tables:
        message = f"Choose a table of this calculation. It has {listed(list(tables)) or 'none'}."
        raise Refusal(message, code="unknown_table", field=f"{action}.table")
    sources = (working.record.request or {})[edit.table]
    files = edit.file or listed([PurePosixPath(source["path"]).name for source in sources], most=3)
    place = f"{files} ({working.resource.name})" if working.resource else files
    if isinstance(edit, LeaveOut):
        return f"In {place}, leave out {_chosen(edit)}."
    if inert(edit.value) != edit.value:
        # A correction writes the value into the provider's own table.
        message = "Enter a number or plain text. A spreadsheet would take this for a formula."
        raise Refusal(message, code="invalid", field="set.value")
    return f"In {place}, set “{edit.column}” to {_cell(edit.value)} in {_chosen(edit)}."


def _chosen(edit: LeaveOut | SetColumn) -> str:
    spans = [str(first) if first == last else f"{first}–{last}" for first, last in edit.rows]
    if len(spans) > _MOST_NAMED:
        more = sum(last - first + 1 for first, last in edit.rows[_MOST_NAMED:])
        spans = [*spans[:_MOST_NAMED], f"{more:,} more"]
    one = len(edit.rows) == 1 and edit.rows[0][0] == edit.rows[0][1]
    rows = f"{'row' if one else 'rows'} {listed(spans, most=len(spans))}" if spans else "every row"
    conditions = [
        f"“{column}” is {listed([_cell(each) for each in values], joiner='or', most=20)}"
        for column, values in edit.where.items()
    ]
    return f"{rows} where {listed(conditions)}" if conditions else rows


def _cell(value: str | float) -> str:
    return f"“{value}”" if isinstance(value, str) else f"{value:,.15g}"
