"""Finding an operation's object among those that the token may see. Anything else answers 404."""

from collections.abc import Iterable
from typing import TypeVar

from django.http import Http404
from django.shortcuts import get_object_or_404

from api.core.operations import Call
from submissions import access
from submissions.models import Revision, Submission

Thing = TypeVar("Thing")

SUBMISSION = "submissions/<slug:reference>"
REVISION = f"{SUBMISSION}/revisions/<int:number>"
REVIEW = "reviews/<slug:reference>"


def found(thing: Thing | None) -> Thing:
    if thing is None:
        raise Http404
    return thing


def first(things: Iterable[Thing]) -> Thing:
    return found(next(iter(things), None))


def own(call: Call, reference: str) -> Submission:
    return get_object_or_404(access.own_submissions(call.user), reference=reference)


def reviewed(call: Call, reference: str) -> Submission:
    return get_object_or_404(access.reviewed_submissions(call.user), reference=reference)


def own_or_reviewed(call: Call, reference: str) -> Submission:
    return access.own_submissions(call.user).filter(reference=reference).first() or reviewed(call, reference)


def readable(call: Call, reference: str, number: int) -> Revision:
    return get_object_or_404(access.readable_revisions(call.user), submission__reference=reference, number=number)


def with_files(call: Call, reference: str, number: int) -> Revision:
    return access.require_files(call.user, readable(call, reference, number))


def reviewed_revision(call: Call, reference: str, number: int) -> Revision:
    return get_object_or_404(reviewed(call, reference).revisions, number=number)
