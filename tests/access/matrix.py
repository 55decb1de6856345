"""How a route says who may use it. Each module in `routes` gives `ROUTES`, a dict of `Route`s or `Call`s by name."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module

from django.urls import URLResolver, get_resolver

from tests.access import routes

PROVIDER = frozenset({"preparer", "officer"})
RIVAL = frozenset({"rival"})
REVIEWERS = frozenset({"reviewer", "assigned"})
ANY_REVIEWER = REVIEWERS | {"unassigned", "other_operator"}
ANY_AUDITOR = frozenset({"auditor", "ungranted"})
SIGNED_IN = PROVIDER | RIVAL | ANY_REVIEWER | ANY_AUDITOR | {"distributor", "administrator", "roleless"}
EVERYONE = SIGNED_IN | {"anonymous"}


@dataclass(frozen=True)
class Route:
    allowed: frozenset | set
    arguments: Callable = lambda stage: {}
    """From the `Stage`, the route's arguments by name. They point at what belongs to Provider A."""
    method: str = "get"
    data: Callable = lambda stage: {}
    """What a POST sends: enough for it to succeed."""
    query: str = ""
    forbidden: frozenset | set = field(default_factory=frozenset)
    """Those who may see the object but not do this, and get 403. For all others it does not exist."""


class Call:
    """An operation of the API, which is tried with each role's token. A value may be a function of the `Stage`."""

    def __init__(self, allowed, *arguments, forbidden=(), refused=None, **data):
        """`refused` is the code of the answer, where those allowed get no further in the state that the stage is in."""
        self.allowed, self.forbidden, self.refused = allowed, set(forbidden), refused
        self._arguments, self._data = arguments, data

    def arguments(self, stage):
        return [each(stage) if callable(each) else each for each in self._arguments]

    def data(self, stage):
        return {name: each(stage) if callable(each) else each for name, each in self._data.items()}


def declared():
    modules = (import_module(f"{routes.__name__}.{found.name}") for found in pkgutil.iter_modules(routes.__path__))
    return {name: route for module in modules for name, route in module.ROUTES.items()}


def route_names(resolver=None, prefix=""):
    """The name of every route in the URL list. One without a name comes as its pattern, which nothing can declare."""
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            yield from route_names(entry, f"{prefix}{entry.namespace}:" if entry.namespace else prefix)
        else:
            yield f"{prefix}{entry.name or entry.pattern}"
