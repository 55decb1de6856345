from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_renamed, fields_under
from api.core.operations import Call, Routes
from api.core.shapes import Id, In, among
from api.v1.common import AnsweredOut, AnswersIn, NamedOut
from api.v1.lookups import SUBMISSION, found, own
from api.v1.questions import QuestionOut
from calculations.records.revision import Cited
from calculations.rulebooks.questions import Section, unanswered
from submissions import access
from submissions.drafts import claims, sections
from submissions.models import Claim, SectionAnswers, Submission
from submissions.own_plans.citations import citations_among

routes = Routes("Sections and claims")
_SECTION = f"{SUBMISSION}/sections/<slug:section>/"
_CLAIM = f"{SUBMISSION}/claims/<int:resource>/"


class SectionOut(AnsweredOut):
    key = s.CharField()
    title = s.CharField()
    missing = s.ListField(child=s.CharField(), help_text="The labels of the questions that still need an answer.")
    questions = QuestionOut(many=True, help_text="Those that hold in the submission's year.")


class ClaimOut(AnsweredOut):
    """A resource in a submission. Its answers hold the claimed values, under their keys."""

    resource = NamedOut()


class NewClaimIn(In):
    resource = Id()


def _section(
    submission: Submission, section: Section, saved: SectionAnswers | None, cited: dict[tuple[str, str], Cited]
) -> dict[str, Any]:
    saved, questions = saved or SectionAnswers(), section.questions_in(submission.year)
    given = saved.answers | {question: each for (key, question), each in cited.items() if key == section.key}
    asked = {"questions": questions, "missing": unanswered(questions, given)}
    return dict(section) | asked | {name: getattr(saved, name) for name in AnsweredOut._declared_fields}


def _cited(submission: Submission) -> dict[tuple[str, str], Cited]:
    return citations_among(submission.attachments.select_related("file"))


def _claims(submission: Submission) -> QuerySet[Claim]:
    return submission.claims.select_related("resource", "changed_by")


@routes.listing(f"{SUBMISSION}/sections/", SectionOut)
def list_sections(call: Call, reference: str) -> Any:
    """List the sections, with their questions and your answers."""
    submission = own(call, reference)
    saved = {each.key: each for each in submission.sections.select_related("changed_by")}
    cited, asked = _cited(submission), submission.kind.sections_in(submission.year)
    return [_section(submission, each, saved.get(each.key), cited) for each in asked]


@routes.get(_SECTION, SectionOut)
def get_section(call: Call, reference: str, section: str) -> Any:
    """Read a section."""
    submission = own(call, reference)
    chosen = found(sections.section_of(submission, section))
    return _section(submission, chosen, sections.answers_to(submission, chosen), _cited(submission))


@routes.patch(_SECTION, SectionOut, takes=AnswersIn)
def change_section(call: Call, reference: str, section: str) -> Any:
    """Answer a section's questions, or some of them."""
    submission = own(call, reference)
    chosen = found(sections.section_of(submission, section))
    with fields_under("answers"):
        saved = sections.save_section(submission, chosen, by=call.user, **call.data)
    return _section(submission, chosen, saved, _cited(submission))


@routes.listing(f"{SUBMISSION}/claims/", ClaimOut)
def list_claims(call: Call, reference: str) -> Any:
    """List the resources in a submission, with what you claim for each."""
    return _claims(own(call, reference))


@routes.create(f"{SUBMISSION}/claims/", ClaimOut, takes=NewClaimIn)
def create_claim(call: Call, reference: str) -> Any:
    """Put a resource into a draft."""
    submission = own(call, reference)
    chosen = among(access.own_resources(call.user), [call.data["resource"]], "resource")
    with fields_renamed(resources="resource"):
        claims.add_resources(submission, chosen, by=call.user)
    return get_claim(call, reference, call.data["resource"])


@routes.get(_CLAIM, ClaimOut)
def get_claim(call: Call, reference: str, resource: int) -> Any:
    """Read the claim for a resource."""
    return get_object_or_404(_claims(own(call, reference)), resource=resource)


@routes.patch(_CLAIM, ClaimOut, takes=AnswersIn)
def change_claim(call: Call, reference: str, resource: int) -> Any:
    """Claim values for a resource, and answer the kind's claim questions."""
    claim = get_claim(call, reference, resource)
    with fields_under("answers"):
        return claims.save_claim(claim, by=call.user, **call.data)


@routes.delete(_CLAIM)
def delete_claim(call: Call, reference: str, resource: int) -> None:
    """Take a resource out of a draft, with its own analyses."""
    claims.remove_claim(get_claim(call, reference, resource), by=call.user)
