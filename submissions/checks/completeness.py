"""Whether everything that the rulebook asks for is there. A revision was complete when it was frozen."""

from collections.abc import Iterator

from calculations.findings import error
from calculations.rulebooks.questions import unanswered
from calculations.wording import listed
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.questions.claims import claim_questions

NOT_CALCULATED = "not_calculated"
INCOMPLETE = "incomplete"


def _still_needed(labels: list[str]) -> str:
    return f"Still needed: {listed([f'“{label}”' for label in labels], most=4)}."


def sections_complete(dossier: Dossier) -> Iterator[TaskFinding]:
    if dossier.revision:
        return
    year = dossier.content.year
    for section, record in zip(dossier.submission.kind.sections_in(year), dossier.content.sections, strict=True):
        missing = unanswered(section.questions_in(year), record.given)
        if section.documents_required and not record.files:
            missing.append("Supporting documents")
        if missing:
            yield flag(error(INCOMPLETE, _still_needed(missing), rule=section.rule), record)


def resources_complete(dossier: Dossier) -> Iterator[TaskFinding]:
    if dossier.revision:
        return
    kind = dossier.submission.kind
    if not dossier.content.resources:
        yield flag(error(INCOMPLETE, "Add at least one resource.", rule=kind.rule))
    questions = claim_questions(kind, dossier.content.year)
    for line in dossier.lines:
        if missing := unanswered(questions, line.resource.given | line.resource.claimed):
            yield flag(error(INCOMPLETE, _still_needed(missing), rule=kind.rule), line.resource)
        if kind.valuation and line.parts == []:
            message = "No calculation gives a value for this resource. Add one, or add its rows to the file."
            yield flag(error(NOT_CALCULATED, message, rule=kind.rule), line.resource)
