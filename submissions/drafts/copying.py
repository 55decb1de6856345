"""Filling a new draft from an approved revision, with as much as the new kind asks for."""

from collections.abc import Iterable

from calculations.records.revision import Answer, CalculationRecord, FileRecord
from calculations.results import Values
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.questions import Question
from mvportal.accounts.models import User
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import dotted
from submissions.dossiers import Dossier
from submissions.hooks import CARRIED_VALUES
from submissions.libraries.choosing import carry_over
from submissions.models import Analysis, Attachment, Claim, Revision, SectionAnswers, Submission
from submissions.own_plans.carrying import carry_citations
from submissions.questions.claims import claim_questions
from submissions.selectors import family_of


def copy_revision(revision: Revision, draft: Submission, *, by: User) -> None:
    """It claims the values in force, which need not be what was claimed then.

    A month's figures and meter files are its own, and a plan's meter files are not those of the report that follows
    it. So they are left behind, unless the files add up.
    """
    content, kind = revision.content, draft.kind
    with_meters = not draft.month and content.kind in family_of(kind, draft.book)
    sections = {section.key: section for section in kind.sections_in(draft.year)}
    for old in content.sections:
        if section := sections.get(old.key):
            answers = _kept(old.answers, section.questions)
            if answers.get("project_name") == content.title:
                answers["project_name"] = draft.title
            SectionAnswers.objects.create(submission=draft, key=old.key, answers=answers)
            for file in old.files:
                _attach(draft, file, by, slot=old.key)
    carry_citations(content, draft, by=by)
    claims: dict[int | None, Claim] = {}
    figures = {} if draft.month else _carried(revision, kind)
    for resource in content.resources:
        carried = figures.get(resource.id, {})
        answers = _kept(resource.answers, claim_questions(kind, draft.year))
        answers |= {key: each["value"] for key, each in carried.items()}
        claims[resource.id] = Claim.objects.create(
            submission=draft, resource_id=resource.id, answers=answers, carried=carried
        )
    for record in content.calculations:
        if record.offer in kind.methods and draft.book.methods[record.offer].holds_in(draft.year):
            _copy_analysis(record, draft, claims.get(record.resource), by, with_meters=with_meters)


def _carried(revision: Revision, kind: Kind) -> dict[int, Values]:
    """By resource, as `Claim.carried`."""
    in_force = {key: each for source in CARRIED_VALUES.functions() for key, each in source(revision).items()}
    specs, found = {spec.key: spec for spec in kind.claimed_values}, dict[int, Values]()
    for line in Dossier.of_revision(revision).lines if specs else ():
        values = in_force.get(line.resource.id, {})
        found[line.resource.id] = {
            each.spec.key: {"value": str(specs[each.spec.key].rounded(value)), "calculated": each.calculated}
            for each in line.figures
            if each.spec.key in specs and (value := values.get(each.spec.key)) is not None
        }
    return found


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
