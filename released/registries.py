"""The release's registries and decorators. Each adds to `released.manifest`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from mvportal.accounts.models import Role
from mvportal.jobs.definitions import job_types, periodic_tasks
from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Hook, installed
from mvportal.web.links import menu_link
from released import manifest
from released.adapter import Adapter, labelled, of_kinds
from reviews.hooks import AFTER_AUDIT, ANNEXES, GUARDS, LIMITS, REVIEWER_DATES, Confirmed
from submissions.calculating.inputs import INPUTS
from submissions.documents.kinds import DOCUMENTS
from submissions.due import DUE_DATES
from submissions.hooks import AFTER_CALCULATING, after
from submissions.manifests import Programme
from submissions.workbooks import WORKBOOKS


def _hooked(thing: str, hook: Hook[Any]) -> Adapter:
    def listed() -> dict[str, Any]:
        return labelled([*hook.functions(), *of_kinds(hook)])

    return Adapter(thing, listed, manifest.hooks, lambda name, function: hook.call(function))


def _named(thing: str, hook: Hook[Any]) -> Adapter:
    return Adapter(thing, hook.named, manifest.hooks, lambda name, function: hook.call(function, name=name))


suppliers = _named("supplier", INPUTS)
workbooks = _named("workbook", WORKBOOKS)
papers = _hooked("source of documents", DOCUMENTS)
sources = _hooked("source of due dates", DUE_DATES)
reviewer_sources = _hooked("source of reviewers' dates", REVIEWER_DATES)
annexes = _hooked("source of annexes", ANNEXES)
limits = _hooked("limit of an approval", LIMITS)
after_calculating = _hooked("follower of a calculation", AFTER_CALCULATING)
after_submitting = Adapter("follower of submitting", dict, manifest.hooks, lambda name, follow: after("submit", follow))
common_guards = Adapter(
    "guard of every approval",
    lambda: labelled(GUARDS.functions()),
    manifest.hooks,
    lambda name, guard: GUARDS.call(guard, order=70),
)
routines = Adapter("routine", lambda: labelled(periodic_tasks()), manifest.periodic_tasks)


def _listening(programme: str, listener: Callable[[Confirmed], object]) -> object:
    return AFTER_AUDIT.call(lambda audit: listener(audit) if audit.resource.programme == programme else None)


def _listeners() -> dict[str, Any]:
    programmes = (each for each in installed() if isinstance(each, Programme))
    return {each.key: entry.function for each in programmes for entry in each.hooks if entry.hook is AFTER_AUDIT}


listeners = Adapter("listener to audits", _listeners, manifest.hooks, _listening)


@dataclass(frozen=True)
class Definition:
    work: Callable[..., None]
    queue: Queue
    attempts: int


definitions = Adapter(
    "job", job_types, manifest.jobs, lambda name, its: JobType(name, its.work, its.queue, its.attempts)
)


def job(name: str, *, queue: Queue = Queue.QUICK, attempts: int = 3) -> Callable[[Any], Any]:
    def define(work: Callable[..., None]) -> Callable[..., None]:
        definitions.register(name)(Definition(work, queue, attempts))
        return work

    return define


def add_link(
    label: str, route: str, *, order: int, roles: tuple[Role, ...], programme: str = "", operator: bool = False
) -> None:
    manifest.links.append(menu_link(label, route, order=order, roles=roles, programme=programme, operator=operator))


def __getattr__(name: str) -> Any:
    if name == "OPERATIONS":
        from api.core.endpoint import published_operations

        return published_operations()
    raise AttributeError(name)
