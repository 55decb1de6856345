"""The questions of a rulebook. Forms, completeness checks and PDFs are all made from them."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal

from calculations.rulebooks.base import Dated
from calculations.years import DeliveryYear

QuestionType = Literal[
    "text",
    "long_text",
    "email",
    "number",
    "integer",
    "percent",
    "date",
    "time",
    "datetime",
    "choice",
    "choices",
    "yes_no",
    "confirm",
    "table",
    "meter_file",
    "weather_file",
    "measures_file",
    "table_file",
    "logger_file",
]


class Question(Dated):
    key: str
    label: str
    type: QuestionType = "long_text"
    help: str = ""
    rule: str = ""
    unit: str = ""
    required: bool = True
    """Needed to submit. A draft saves without it."""
    needed: str = ""
    """For one that is not `required`, but that a check or a method asks for: when, as in `if you sample`."""
    when: dict[str, list[Any]] = {}
    """Asked only if these earlier answers have one of these values."""
    choices: dict[str, str] = {}
    columns: list["Question"] = []
    minimum: Decimal | None = None
    maximum: Decimal | None = None
    places: int | None = None
    default: Any = None
    standing: str = ""
    """The provider's standing answer that it starts with, where that is not the one with its own key."""
    carried_over: bool = True
    """False where a copy of an earlier submission must not bring the answer along."""
    adds_up: bool = False
    """For a file: True where a new upload normally joins the earlier ones, as a season's readings do."""
    own_page: bool = False
    """True for a method's input that is answered on a page of its own, and not in the method's form."""

    @property
    def is_file(self) -> bool:
        return self.type.endswith("_file")

    def is_asked(self, answers: Mapping[str, Any]) -> bool:
        return all(_any_of(answers.get(key), wanted) for key, wanted in self.when.items())


def _any_of(answer: Any, wanted: list[Any]) -> bool:
    return any(item in wanted for item in (answer if isinstance(answer, list) else [answer]))


def is_blank(answer: Any) -> bool:
    return answer is None or answer in ("", [])


def unanswered(questions: Iterable[Question], answers: Mapping[str, Any]) -> list[str]:
    """What is still needed, by label. A table needs a row, and every row needs its required cells."""
    missing = []
    for question in questions:
        answer = answers.get(question.key)
        if not question.is_asked(answers):
            continue
        if is_blank(answer) or (question.type == "confirm" and not answer):
            missing += [question.label] if question.required else []
        elif question.type == "table":
            for number, row in enumerate(answer or [], start=1):
                missing += [f"{question.label}, row {number}: {label}" for label in unanswered(question.columns, row)]
    return missing


class Section(Dated):
    key: str
    title: str
    group: str
    """The heading that it stands under in the task list."""
    rule: str
    help: str = ""
    questions: list[Question] = []
    documents: str = ""
    """What to attach here. Any section takes documents."""
    documents_required: bool = False
    takes_evidence: bool = False
    """Contracts and proofs that are uploaded in bulk are attached here."""

    def questions_in(self, year: DeliveryYear) -> list[Question]:
        return [question for question in self.questions if question.holds_in(year)]
