"""A registry of the release, on top of the manifests."""

from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from mvportal.manifests import Hook, installed
from released.labels import LABELS
from submissions.manifests import Programme


class Adapter(MutableMapping[str, Any]):
    """Reading it shows what the manifests name. Writing to it puts `entry(name, value)` in the list `into`."""

    def __init__(
        self,
        thing: str,
        listed: Callable[[], Mapping[str, Any]],
        into: list[Any] | None = None,
        entry: Callable[[str, Any], object] = lambda name, value: value,
    ) -> None:
        self.thing, self._listed, self._entry = thing, listed, entry
        self._into = [] if into is None else into
        self.added: dict[str, Any] = {}
        self._entries: dict[str, object] = {}

    def register(self, name: str) -> Callable[[Any], Any]:
        def add(function: Any) -> Any:
            if name in self.added:
                raise ImproperlyConfigured(f"There are two of the {self.thing} {name!r}.")
            self._add(name, function)
            return function

        return add

    def _add(self, name: str, value: Any) -> None:
        self.pop_added(name)
        self.added[name], self._entries[name] = value, self._entry(name, value)
        self._into.append(self._entries[name])

    def pop_added(self, name: str) -> None:
        if name in self.added:
            del self.added[name]
            self._into.remove(self._entries.pop(name))

    def __setitem__(self, name: str, value: Any) -> None:
        """Putting back what a manifest names only takes the replacement away."""
        replaced = name in self.added
        self.pop_added(name)
        if not (replaced and self._listed().get(name) == value):
            self._add(name, value)

    def __delitem__(self, name: str) -> None:
        if name not in self.added:
            raise KeyError(name)
        self.pop_added(name)

    def _all(self) -> dict[str, Any]:
        added = list(self.added.values())
        return {name: value for name, value in self._listed().items() if value not in added} | self.added

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise ImproperlyConfigured(f"No app has registered the {self.thing} {name!r}.")
        return self._all()[name]

    def __contains__(self, name: object) -> bool:
        return name in self._all()

    def get(self, name: str, default: Any = None) -> Any:
        return self._all().get(name, default)

    def pop(self, name: str, *default: Any) -> Any:
        return default[0] if default and name not in self else super().pop(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())


def labelled(functions: Iterable[Any]) -> dict[str, Any]:
    found = {}
    for function in functions:
        if hasattr(function, "__name__") and not function.__module__.startswith("released."):
            app = function.__module__.removeprefix("programmes.").partition(".")[0]
            found[LABELS.get(f"{app}.{function.__name__}", f"{app}.{function.__name__}")] = function
    return found


def of_kinds(hook: Hook[Any]) -> list[Any]:
    kinds = (kind for manifest in installed() if isinstance(manifest, Programme) for kind in manifest.kinds)
    return [each.function for kind in kinds for each in kind.hooked if each.hook is hook]
