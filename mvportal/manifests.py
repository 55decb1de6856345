"""A manifest names all that one layer or one program adds to the portal. `settings.MANIFESTS` lists them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, TypeVar

from django.conf import settings
from django.urls import URLPattern, URLResolver
from django.utils.module_loading import import_string

from mvportal.jobs.types import JobType
from mvportal.web.links import Link

Function = TypeVar("Function")


class Hook(Generic[Function]):
    """A point at which shared code calls functions that it cannot import. Its type is that of the functions."""

    def call(self, function: Function, *, order: int = 50, name: str = "") -> "Hooked":
        """An entry for a manifest. Those of one `order` are called as the manifests list them."""
        return Hooked(self, function, order, name)

    def functions(self, about: object = None) -> list[Function]:
        """With a submission, or anything of one program, as `about`, no other program or kind is asked."""
        return [each.function for each in self._entries(about)]

    def named(self, about: object = None) -> dict[str, Function]:
        """For what a rulebook asks for by name."""
        return {each.name: each.function for each in self._entries(about)}

    def _entries(self, about: object) -> list["Hooked"]:
        found = [each for manifest in installed() for each in manifest.hooked(about) if each.hook is self]
        return sorted(found, key=lambda each: each.order)


@dataclass(frozen=True)
class Hooked:
    hook: Hook[Any]
    function: Any
    order: int
    name: str


@dataclass(frozen=True, kw_only=True)
class Manifest:
    hooks: Sequence[Hooked] = ()
    panels: Sequence[Hooked] = ()
    """Parts of shared pages, each at a `Place`."""
    jobs: Sequence[JobType] = ()
    periodic_tasks: Sequence[Callable[[], object]] = ()
    """Run each minute. Like a job, one can run twice, and must do no harm."""
    links: Sequence[Link] = ()
    routes: Sequence[URLPattern | URLResolver] = ()
    api: Sequence[URLPattern] = ()
    """Under `/api/v1/`."""
    demo: str = ""
    """The dotted path of a `Demo`, which is imported only when it is wanted."""

    def hooked(self, about: object) -> Iterable[Hooked]:
        return (*self.hooks, *self.panels)

    def job_types(self) -> Iterable[JobType]:
        return self.jobs


@cache
def installed() -> list[Manifest]:
    return [import_string(path) for path in settings.MANIFESTS]
