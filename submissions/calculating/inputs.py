"""The inputs of a request that the portal fills in. A rulebook names them under a method's `supplied`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from calculations.records.revision import FileRecord
from calculations.results import Values
from calculations.rulebooks.questions import Question, is_blank
from mvportal.manifests import Hook
from submissions.models import Analysis, Claim, Submission
from submissions.questions.answers import as_input
from submissions.questions.claims import claim_questions


@dataclass
class InputContext:
    """What the portal has to go on when it fills in an input."""

    submission: Submission
    analysis: Analysis
    claims: list[Claim]
    files: list[FileRecord] = field(default_factory=list)

    def source(self, file: FileRecord, options: Values | None = None) -> Values:
        """Name a stored file in the request. It then travels with the calculation, into the audit package too."""
        if file not in self.files:
            self.files.append(file)
        return {"path": source_path(file), **(options or {})}


def source_path(file: FileRecord) -> str:
    return f"../{file.path}"


INPUTS: Hook[Callable[[InputContext], Any]] = Hook()
"""One that returns None leaves its input out."""
ANSWERS = ("resource.", "claim.", "section.")
"""A name that starts so needs no function: it stands for the provider's answer to that question."""


def portal_input(name: str, given: InputContext) -> Any:
    """Beside the names in the manifests there are `resource.KEY`, `claim.KEY` and `section.SECTION.KEY`."""
    if function := INPUTS.named(given.submission).get(name):
        return function(given)
    owner, _, key = name.partition(".")
    submission, claim = given.submission, given.analysis.claim
    if owner == "resource" and claim:
        return _answer(submission.book.resource.questions, claim.resource.details, key)
    if owner == "claim" and claim:
        return _answer(claim_questions(submission.kind, submission.year), claim.answers, key)
    if owner == "section":
        section, _, key = key.partition(".")
        saved = submission.sections.filter(key=section).first()
        questions = [each for part in submission.kind.sections if part.key == section for each in part.questions]
        return _answer(questions, saved.answers if saved else {}, key)
    raise ImproperlyConfigured(f"Nothing provides the input {name!r} here.")


def _answer(questions: list[Question], answers: Values, key: str) -> Any:
    asked = next((question for question in questions if question.key == key and question.is_asked(answers)), None)
    return None if asked is None or is_blank(answers.get(key)) else as_input(asked, answers[key])


def resources(given: InputContext) -> list[Values]:
    """The analysis's own resource, or all of the submission's."""
    return described([claim for claim in given.claims if given.analysis.claim_id in (None, claim.pk)])


def described(claims: list[Claim]) -> list[Values]:
    return [
        {
            "name": resource.name,
            "zone": resource.zone or None,
            "installation_period": str(resource.installation_period) if resource.installation_period else None,
        }
        for resource in (claim.resource for claim in claims)
    ]


SHARED_INPUTS: dict[str, Callable[[InputContext], Any]] = {
    "programme": lambda given: given.submission.programme,
    "year": lambda given: str(given.submission.year),
    "calendar_year": lambda given: given.submission.year.first,
    "month": lambda given: f"{given.submission.month:%Y-%m}" if given.submission.month else None,
    "resource.name": lambda given: given.analysis.claim and given.analysis.claim.resource.name,
    "resource.zone": lambda given: given.analysis.claim and given.analysis.claim.resource.zone,
    "resources": resources,
}
