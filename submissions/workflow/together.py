"""Sending several submissions at once. Each makes its own transition, so one that is refused holds up no other."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from submissions.calculating.services import refresh_calculations
from submissions.models import Revision, Submission
from submissions.workflow import permissions, steps


class Left(NamedTuple):
    submission: Submission
    refusal: Refusal


class Signed(NamedTuple):
    revisions: list[Revision]
    left: list[Left]


def request_certifications(drafts: Iterable[Submission], *, by: User, at: datetime) -> list[Left]:
    left = []
    for draft in (each for each in drafts if each.is_draft):
        try:
            steps.request_certification(draft, by=by, at=at)
        except Refusal as refusal:
            left.append(Left(draft, refusal))
    return left


def sign_together(read: Mapping[Submission, str], *, by: User, title: str, at: datetime) -> Signed:
    """For an officer who has just proved who they are. `read` has the hash of each submission as they saw it.

    Each gets its own revision, signature and receipt, and all have one time of receipt.
    """
    if not all(permissions.officer(each, by) for each in read):
        raise PermissionDenied
    if not title.strip():
        raise Refusal("Enter your job title.", code="title_missing", field="title")
    signed = Signed([], [])
    for submission, sha256 in read.items():
        try:
            signed.revisions.append(_sign(submission, sha256, by, title, at))
        except Refusal as refusal:
            signed.left.append(Left(submission, refusal))
    return signed


def _sign(submission: Submission, sha256: str, officer: User, title: str, at: datetime) -> Revision:
    """A draft that cannot be signed stays a draft. A request that is sent twice finds its own work done."""
    refresh_calculations(submission)
    try:
        with transaction.atomic():
            if submission.is_draft:
                steps.request_certification(submission, by=officer, at=at)
            return steps.sign(submission, by=officer, title=title, sha256=sha256, at=at)
    except Refusal:
        current = Submission.objects.get(pk=submission.pk)
        if current.is_in_review and current.revision and current.revision.sha256 == sha256:
            return current.revision
        raise
