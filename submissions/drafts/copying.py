"""Filling a new draft from an approved revision, with as much as the new kind asks for."""

from collections.abc import Iterable

from calculations.records.revision import Answer, CalculationRecord, FileRecord
from calculations.results import Values
from calculations.rulebooks.questions import Question
from mvportal.accounts.models import User
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import dotted
from submissions.libraries.choosing import carry_over
from submissions.models import Analysis, Attachment, Claim, Revision, SectionAnswers, Submission
from submissions.own_plans.carrying import carry_citations
from submissions.questions.claims import claim_questions


def copy_revision(revision: Revision, draft: Submission, *, by: User) -> None:
    """A month's figures and meter files are its own, so they are left behind, unless the files add up."""
    content, kind, same_figures = revision.content, draft.kind, not draft.month
    sections = {section.key: section for section in kind.sections_in(draft.year)}
    for old in content.sections:
        if section := sections.get(old.key):
            SectionAnswers.objects.create(submission=draft, key=old.key, answers=_kept(old.answers, section.questions))
            for file in old.files:
                _attach(draft, file, by, slot=old.key)
    carry_citations(content, draft, by=by)
    claims: dict[int | None, Claim] = {}
    for resource in content.resources:
        claimed = {
            spec.key: str(resource.claimed[spec.key]) for spec in kind.claimed_values if spec.key in resource.claimed
        }
        answers = _kept(resource.answers, claim_questions(kind, draft.year)) | (claimed if same_figures else {})
        claims[resource.id] = Claim.objects.create(submission=draft, resource_id=resource.id, answers=answers)
    for record in content.calculations:
        if record.offer in kind.methods and draft.book.methods[record.offer].holds_in(draft.year):
            _copy_analysis(record, draft, claims.get(record.resource), by, with_meters=same_figures)


def _kept(answers: Iterable[Answer], questions: Iterable[Question]) -> Values:
    """A confirmation is given afresh each time."""
    asked = {question.key for question in questions if question.type != "confirm" and question.carried_over}
    return {answer.key: answer.value for answer in answers if answer.key in asked and answer.value is not None}


def _copy_analysis(
    record: CalculationRecord, draft: Submission, claim: Claim | None, user: User, *, with_meters: bool
) -> None:
    inputs = draft.book.methods[record.offer].inputs
    answers = _kept(record.answers, inputs)
    analysis = Analysis.objects.create(submission=draft, claim=claim, offer_key=record.offer, answers=answers)
    carry_over(record, analysis)
    files = {source_path(file): file for file in record.files}
    for question in inputs:
        lasts = with_meters or question.type != "meter_file" or question.adds_up
        if question.is_file and question.carried_over and lasts:
            for source in dotted(record.request or {}, question.key) or []:
                options = {key: value for key, value in source.items() if key != "path"}
                _attach(draft, files[source["path"]], user, analysis=analysis, slot=question.key, options=options)


def _attach(draft: Submission, file: FileRecord, user: User, **place: object) -> None:
    Attachment.objects.create(submission=draft, file_id=file.sha256, name=file.name, uploaded_by=user, **place)
