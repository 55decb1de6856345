"""Stored answers, as a person reads them and as a calculation takes them."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from calculations.calendars.eastern import as_eastern
from calculations.records.revision import Answer
from calculations.rulebooks.questions import Question, is_blank
from calculations.wording import long_date
from mvportal.clock import long_moment


def answer_records(questions: Iterable[Question], answers: Mapping[str, Any]) -> list[Answer]:
    """One for each question that is asked, answered or not."""
    asked = (question for question in questions if question.is_asked(answers) and not question.is_file)
    return [_record(question, answers.get(question.key)) for question in asked]


def _record(question: Question, value: Any) -> Answer:
    if question.type != "table":
        return Answer(key=question.key, label=question.label, value=value, text=answer_text(question, value))
    return Answer(
        key=question.key,
        label=question.label,
        value=value,
        columns=[column.label for column in question.columns],
        rows=[[answer_text(column, row.get(column.key)) for column in question.columns] for row in value or []],
    )


def answer_text(question: Question, value: Any) -> str:
    if is_blank(value):
        return ""
    match question.type:
        case "number" | "integer":
            return f"{Decimal(value):,f}\u00a0{question.unit}" if question.unit else str(value)
        case "percent":
            return f"{value}%"
        case "date":
            return long_date(date.fromisoformat(value))
        case "time":
            return f"{value} Eastern"
        case "datetime":
            return long_moment(as_eastern(datetime.fromisoformat(value)))
        case "choice":
            return question.choices.get(value, value)
        case "choices":
            return "; ".join(question.choices.get(each, each) for each in value)
        case "yes_no":
            return "Yes" if value else "No"
        case "confirm":
            return "Confirmed" if value else ""
        case _:
            return str(value)


def as_input(question: Question, value: Any) -> Any:
    match question.type:
        case "number":
            return float(value)
        case "integer":
            return int(Decimal(value))
        case "percent":
            return float(Decimal(value) / 100)
        case "table":
            return [
                {
                    each.key: as_input(each, row[each.key])
                    for each in question.columns
                    if not is_blank(row.get(each.key))
                }
                for row in value
            ]
        case _:
            return value
