"""The checks, guards and jobs that a kind names in its rulebook, as the release had it."""

from collections.abc import Iterator
from typing import Any

from django.core.checks import CheckMessage, Error

from calculations.rulebooks.loader import rulebooks
from mvportal.accounts.models import User
from mvportal.jobs.definitions import job_types
from mvportal.jobs.services import enqueue
from released.adapter import Adapter, labelled, of_kinds
from reviews.hooks import GUARDS
from reviews.verdicts import Approved
from submissions.checks.findings import CHECKS, TaskFinding
from submissions.dossiers import Dossier
from submissions.hooks import AFTER_TRANSITION
from submissions.models import Submission

checks = Adapter("check", lambda: labelled(of_kinds(CHECKS)))
guards = Adapter("guard", lambda: labelled(of_kinds(GUARDS)))


def _check(dossier: Dossier) -> Iterator[TaskFinding]:
    for name in dossier.submission.kind.checks:
        yield from checks[name](dossier)


def _guard(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    for name in dossier.submission.kind.guards:
        guards[name](dossier, approved, reviewer)


def _queue(submission: Submission, transition: str) -> None:
    for name in submission.kind.jobs.get(transition, []):
        enqueue(name, revision=submission.revision_id)


HOOKS = [CHECKS.call(_check), GUARDS.call(_guard), AFTER_TRANSITION.call(_queue)]


def check_names(**options: Any) -> list[CheckMessage]:
    return [
        Error(f"The rulebook {book.key} names the {thing} {name!r}, which nothing provides.", id="released.E001")
        for book in rulebooks().values()
        for kind in book.kinds.values()
        for thing, names, provided in (
            ("check", kind.checks, checks),
            ("guard", kind.guards, guards),
            ("job", [name for names in kind.jobs.values() for name in names], job_types()),
        )
        for name in names
        if name not in provided
    ]
