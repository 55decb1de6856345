"""The manifest of a program. What it lists is used for that program's submissions and resources, and no others."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from mvportal.jobs.services import enqueue
from mvportal.jobs.types import JobType
from mvportal.manifests import Hooked, Manifest
from submissions.calculating.inputs import INPUTS, InputContext
from submissions.checks.findings import CHECKS, RECHECKED, Check
from submissions.hooks import after
from submissions.models import Revision, Submission
from submissions.workbooks import WORKBOOKS


class Kind:
    """What the program adds to these kinds of submission, by their keys in its rulebook.

    `jobs` are queued after a transition, by its name, and each is given the `revision`.
    """

    def __init__(
        self,
        *keys: str,
        checks: Sequence[Check] = (),
        hooks: Sequence[Hooked] = (),
        panels: Sequence[Hooked] = (),
        jobs: Mapping[str, JobType] = {},
    ) -> None:
        self.keys, self.jobs = keys, jobs
        queued = (after(transition, partial(_queue, job)) for transition, job in jobs.items())
        self.hooked = [*map(CHECKS.call, checks), *hooks, *panels, *queued]


def _queue(job: JobType, revision: Revision) -> None:
    enqueue(job.name, revision=revision.pk)


@dataclass(frozen=True, kw_only=True)
class Programme(Manifest):
    key: str
    """That of its rulebook."""
    kinds: Sequence[Kind] = ()
    rechecked: Collection[str] = ()
    """The codes of its findings that rest on facts outside a revision. One that arises after signing counts in full."""
    inputs: Mapping[str, Callable[[InputContext], Any]] = field(default_factory=dict)
    """By the names under a method's `supplied` in the rulebook."""
    workbooks: Mapping[str, Callable[[Submission], bytes]] = field(default_factory=dict)
    """By a method's `template`."""

    def hooked(self, about: object) -> Iterator[Hooked]:
        if getattr(about, "programme", None) not in (None, self.key):
            return
        yield from self._for_every_kind
        for kind in self.kinds:
            if isinstance(about, Submission) and about.kind_key in kind.keys:
                yield from kind.hooked

    @cached_property
    def _for_every_kind(self) -> list[Hooked]:
        inputs = (INPUTS.call(function, name=name) for name, function in self.inputs.items())
        workbooks = (WORKBOOKS.call(function, name=name) for name, function in self.workbooks.items())
        return [*self.hooks, *self.panels, *inputs, *workbooks, RECHECKED.call(self.rechecked)]

    def job_types(self) -> Iterable[JobType]:
        return (*self.jobs, *(job for kind in self.kinds for job in kind.jobs.values()))
