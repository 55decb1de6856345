"""The base of a programme's app in the release."""

from importlib import import_module
from pkgutil import iter_modules

from django.apps import AppConfig

_LOADED_ON_DEMAND = ("demo", "migrations", "urls", "views")


class ProgrammeConfig(AppConfig):
    def ready(self) -> None:
        """Modules register their checks, jobs and annexes as they load, so all are loaded and none can be forgotten."""
        _load(self.name)


def _load(name: str) -> None:
    for inner in iter_modules(getattr(import_module(name), "__path__", [])):
        if inner.name not in _LOADED_ON_DEMAND:
            _load(f"{name}.{inner.name}")
