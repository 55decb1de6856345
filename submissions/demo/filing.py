"""A provider's steps, each in one call."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.core.files.base import ContentFile

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.demo.loading import settle
from submissions.dossiers import Dossier
from submissions.drafts.analyses import add_analysis, save_inputs
from submissions.drafts.attachments import attach
from submissions.drafts.claims import save_claim
from submissions.drafts.editing import answer, editing
from submissions.drafts.sections import answers_to
from submissions.models import Analysis, Resource, Revision, Submission
from submissions.workflow import steps

Upload = tuple[str, bytes] | tuple[str, bytes, Mapping[str, Any]]
"""A name, the content and, optionally, how it is read."""


def answer_sections(draft: Submission, answers: Mapping[str, Mapping[str, Any]], *, by: User) -> None:
    """`answers` is by section. Those to sections and questions that this draft does not have are left out."""
    with editing(draft, by) as current:
        for section in current.kind.sections_in(current.year):
            questions = section.questions_in(current.year)
            asked = {question.key for question in questions}
            if given := {key: value for key, value in answers.get(section.key, {}).items() if key in asked}:
                saved = answers_to(current, section)
                answer(saved, questions, given, by=by, version=saved.version)


def calculate_with(
    draft: Submission,
    offer: str,
    resource: Resource | None = None,
    *,
    by: User,
    files: Mapping[str, Upload] | None = None,
    inputs: Mapping[str, Any] | None = None,
) -> Analysis:
    """Add the calculation, give it its inputs and run it."""
    analysis = add_analysis(draft, offer, draft.claims.get(resource=resource) if resource else None, by=by)
    if inputs:
        save_inputs(analysis, inputs, by=by, version=analysis.version)
    for slot, (name, content, *options) in (files or {}).items():
        there = list(analysis.attachments.filter(slot=slot))
        upload = ContentFile(content, name=name)
        attach(draft, slot, [upload], by=by, analysis=analysis, options=dict(*options), replacing=there)
    settle()
    analysis.refresh_from_db()
    return analysis


def claim_as_calculated(draft: Submission, *, by: User, times: float = 1, **answers: Any) -> None:
    """Claim each resource's calculated values, multiplied by `times`, and give each the same other answers."""
    claims = {claim.resource_id: claim for claim in draft.claims.all()}
    for line in Dossier.of_draft(draft).lines:
        values: dict[str, Decimal] = {
            figure.spec.key: figure.spec.rounded(figure.calculated * times)
            for figure in line.figures
            if figure.spec.claimed and figure.calculated is not None
        }
        claim = claims[line.resource.id]
        save_claim(claim, values | answers, by=by, version=claim.version)


def submit(draft: Submission, *, preparer: User, officer: User) -> Revision:
    """Send for certification, and sign. `draft` is brought up to date."""
    waiting = steps.request_certification(draft, by=preparer)
    revision = steps.sign(
        waiting, by=officer, title=officer.title, sha256=Dossier.of_draft(waiting).sha256, at=clock.now()
    )
    draft.refresh_from_db()
    return revision
