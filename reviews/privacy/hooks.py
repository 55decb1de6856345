"""What an app or a program says of the providers' files that it keeps."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from django.db.models import Model, QuerySet

from mvportal.accounts.models import Organisation
from mvportal.manifests import Hook
from submissions.models import Resource, Submission

Owner = Submission | Resource | Organisation


class Route(NamedTuple):
    """The routes that have this argument give a provider's files. `owner` gets its value."""

    argument: str
    owner: Callable[[Any], Owner | None]
    names: tuple[str, ...] = ()
    """If given, only those whose full name starts with one of these."""


class Unannounced(NamedTuple):
    """An audit of which the provider does not know."""

    chain: str
    resource: int
    firm: int | None
    under_way: bool


class Holding(NamedTuple):
    """A model whose `files` are a submission's uploads, or hold rows of them. A file that others hold is kept."""

    model: type[Model]
    files: tuple[str, ...]
    submission: str
    """The lookup from the model."""
    blanked: Mapping[str, Any] = {}
    """Its own fields that hold such rows, with what a purge leaves in them."""
    deleted: bool = False
    """Whether its own rows go too."""


class Derivative(NamedTuple):
    """A model whose rows are made from a stored file, and go when that does."""

    model: type[Model]
    source: str
    """The lookup of that file. A row that is made from several goes with any of them."""
    files: tuple[str, ...] = ()


ROUTES: Hook[Route] = Hook()
UNANNOUNCED: Hook[Callable[[int], Iterable[Unannounced]]] = Hook()
"""Gets the provider's id."""
HOLDINGS: Hook[Holding] = Hook()
DERIVATIVES: Hook[Derivative] = Hook()
CALCULATIONS: Hook[Callable[[QuerySet[Submission]], Iterable[int]]] = Hook()
"""The ids of calculations that are about these submissions without belonging to them, such as an audit's."""
IN_USE: Hook[Callable[[QuerySet[Submission]], Iterable[int]]] = Hook()
"""The ids of those that an open audit still needs."""
AFTER_PURGE: Hook[Callable[[QuerySet[Submission]], object]] = Hook()
"""For copies that are kept elsewhere, such as built packages."""
