"""The class of the release's registries, for a program that made one of its own."""

from collections.abc import Callable
from typing import Generic, TypeVar

from django.core.exceptions import ImproperlyConfigured

Function = TypeVar("Function")


class Registry(dict[str, Function], Generic[Function]):
    """An app fills one as it loads: its `AppConfig.ready` imports the modules that register."""

    def __init__(self, thing: str) -> None:
        super().__init__()
        self.thing = thing

    def register(self, name: str) -> Callable[[Function], Function]:
        def add(function: Function) -> Function:
            if name in self:
                raise ImproperlyConfigured(f"There are two of the {self.thing} {name!r}.")
            self[name] = function
            return function

        return add

    def __missing__(self, name: str) -> Function:
        raise ImproperlyConfigured(f"No app has registered the {self.thing} {name!r}.")
