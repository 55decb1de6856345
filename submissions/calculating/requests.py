"""Putting an analysis's request together."""

from collections.abc import Iterable
from functools import reduce
from typing import Any

from pydantic_core import to_jsonable_python

from calculations.results import Values
from calculations.rulebooks.questions import is_blank, unanswered
from calculations.rulebooks.rules import Rules
from submissions.calculating.inputs import InputContext, portal_input
from submissions.models import Analysis, Attachment
from submissions.questions.answers import as_input


def missing_inputs(analysis: Analysis, attachments: Iterable[Attachment]) -> list[str]:
    uploaded = {attachment.slot: True for attachment in attachments}
    asked = [question for question in analysis.offer.inputs if question.holds_in(analysis.submission.year)]
    return unanswered(asked, analysis.answers | uploaded)


def parameters_of(rules: Rules) -> Values:
    """Every parameter as it stands for the year, so that a method which is not told the year still gets its values."""
    shipped = {name: parameter.value_in(rules.year) for name, parameter in rules.book.parameters.items()}
    return dict(to_jsonable_python(shipped | dict(rules.overrides)))


def build_request(given: InputContext, rules: Rules) -> Values | None:
    """None while an input is missing. The files that the request names are added to `given.files`."""
    analysis, offer = given.analysis, given.analysis.offer
    attachments = list(analysis.attachments.all())
    if missing_inputs(analysis, attachments):
        return None
    inputs: Values = dict(offer.fixed)
    for question in offer.inputs:
        if not question.is_asked(analysis.answers) or not question.holds_in(given.submission.year):
            continue
        if question.is_file:
            sources = [given.source(each.record, each.options) for each in attachments if each.slot == question.key]
            inputs[question.key] = sources or None
        elif not is_blank(analysis.answers.get(question.key)):
            inputs[question.key] = as_input(question, analysis.answers[question.key])
    inputs |= {key: portal_input(name, given) for key, name in offer.supplied.items()}
    statements = {kind.certification for kind in rules.book.kinds.values()}
    parameters = {name: value for name, value in parameters_of(rules).items() if name not in statements}
    return {"method": offer.method, **_nested(inputs), "rule_parameters": parameters}


def _nested(inputs: Values) -> Values:
    request: Values = {}
    for key, value in inputs.items():
        if value is not None:
            *parents, last = key.split(".")
            reduce(lambda level, name: level.setdefault(name, {}), parents, request)[last] = value
    return request


def dotted(request: Values, key: str) -> Any:
    """The value under a dotted key, or None."""
    level: Any = request
    for name in key.split("."):
        level = (level or {}).get(name)
    return level
