"""Picking a method, and giving it its inputs."""

from collections.abc import Mapping
from typing import Any

from calculations.rulebooks.kinds import MethodOffer
from mvportal.accounts.models import User
from mvportal.refusals import Refusal, Stale
from submissions.drafts.editing import answer, editing
from submissions.models import Analysis, Claim, Submission
from submissions.questions.forms import checked_answers


def offers_for(submission: Submission) -> dict[str, MethodOffer]:
    offers = {key: submission.book.methods[key] for key in submission.kind.methods}
    return {key: offer for key, offer in offers.items() if offer.holds_in(submission.year)}


def add_analysis(submission: Submission, offer_key: str, claim: Claim | None = None, *, by: User) -> Analysis:
    with editing(submission, by) as draft:
        offer = offers_for(draft).get(offer_key)
        if offer is None:
            raise Refusal(f"That method is not offered for {draft.occasion}.", code="unknown_method", field="offer")
        if offer.scope == "submission":
            # One covers every resource; a second would count the same saving twice.
            if offer.counts and (existing := draft.analyses.filter(offer_key=offer_key).first()):
                return existing
            claim = None
        elif claim is None or not draft.claims.filter(pk=claim.pk).exists():
            raise Refusal("Choose the resource that this method is for.", code="resource_missing", field="claim")
        defaults = {question.key: question.default for question in offer.inputs if question.default is not None}
        answers = checked_answers(offer.inputs, defaults)
        return Analysis.objects.create(submission=draft, claim=claim, offer_key=offer_key, answers=answers)


def current_analysis(draft: Submission, analysis: Analysis) -> Analysis:
    current = draft.analyses.filter(pk=analysis.pk).first()
    if current is None:
        raise Stale("Somebody has removed this calculation.")
    return current


def save_inputs(analysis: Analysis, answers: Mapping[str, Any], *, by: User, version: int) -> Analysis:
    with editing(analysis.submission, by) as draft:
        current = current_analysis(draft, analysis)
        answer(current, current.offer.inputs, answers, by=by, version=version)
    current.refresh_from_db()
    return current


def remove_analysis(analysis: Analysis, *, by: User) -> None:
    with editing(analysis.submission, by) as draft:
        draft.analyses.filter(pk=analysis.pk).delete()
