"""The resources that a draft covers, and what it claims for each."""

from collections.abc import Iterable, Mapping
from typing import Any

from mvportal.accounts.models import User
from mvportal.locks import hold
from mvportal.refusals import Refusal, Stale
from submissions.dossiers import Dossier
from submissions.drafts.editing import answer, editing
from submissions.models import Claim, Resource, Submission
from submissions.questions.claims import claim_questions


def add_resources(submission: Submission, resources: Iterable[Resource], *, by: User) -> None:
    with editing(submission, by) as draft:
        resources = list(resources)
        standing = hold(Resource.objects.filter(pk__in=[each.pk for each in resources]))
        for resource in resources:
            if resource not in standing:
                raise Stale(f"Somebody has deleted “{resource.name}”.")
            if (resource.organisation_id, resource.programme) != (draft.organisation_id, draft.programme):
                raise Refusal("Choose your own resources in this program.", code="wrong_resource", field="resources")
            Claim.objects.get_or_create(submission=draft, resource=resource)


def remove_claim(claim: Claim, *, by: User) -> None:
    """Its own calculations go with it."""
    with editing(claim.submission, by) as draft:
        draft.claims.filter(pk=claim.pk).delete()


def save_claim(claim: Claim, answers: Mapping[str, Any], *, by: User, version: int) -> Claim:
    with editing(claim.submission, by) as draft:
        current = draft.claims.filter(pk=claim.pk).first()
        if current is None:
            raise Stale("Somebody has taken this resource out of the submission.")
        answer(current, claim_questions(draft.kind, draft.year), answers, by=by, version=version)
        if current.carried:
            _note_calculated(current, draft)
    return current


def _note_calculated(claim: Claim, draft: Submission) -> None:
    """Whoever saves a claim has chosen to keep its carried figures beside today's calculated ones."""
    line = next(each for each in Dossier.of_draft(draft).lines if each.resource.id == claim.resource_id)
    for spec, _, calculated in (each for each in line.figures if each.spec.key in claim.carried):
        claim.carried[spec.key]["calculated"] = calculated
    claim.save(update_fields=["carried"])
