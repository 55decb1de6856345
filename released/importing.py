"""The import hook that answers for the names in `released.moved`. It loads nothing until one of them is asked for."""

import pkgutil
import sys
import warnings
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from released.moved import MODULES, NAMES


class ReleasedNameWarning(DeprecationWarning):
    """A name that keeps working, and has a better successor."""


def warn(old: str, new: str) -> None:
    warnings.warn(f"{old} is deprecated. Use {new}.", ReleasedNameWarning, stacklevel=3)


def _names_by_module() -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for old, new in NAMES.items():
        module, _, name = old.partition(":")
        found[MODULES.get(module, module)][name] = new
    return found


_LEFT = _names_by_module()
_PARENTS = {old.rpartition(".")[0] for old in (*MODULES, *_LEFT)}


def _forward(module: ModuleType) -> None:
    left = _LEFT.get(module.__name__, {})

    def find(name: str) -> Any:
        if name not in left:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        adapted = left[name].startswith("released.")
        warn(
            f"{module.__name__}.{name}", "what docs/compatibility.md names" if adapted else left[name].replace(":", ".")
        )
        return pkgutil.resolve_name(left[name])

    vars(module)["__getattr__"] = find


class _Moved(Loader):
    """The old name stands for the very same module, so that patching one patches both."""

    def exec_module(self, module: ModuleType) -> None:
        warn(module.__name__, MODULES[module.__name__])
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


class _Emptied(Loader):
    def exec_module(self, module: ModuleType) -> None:
        _forward(module)


class _Remaining(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        _forward(module)
        super().exec_module(module)


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _Moved())
        if path is None or (name not in _LEFT and name not in _PARENTS):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:
            return ModuleSpec(name, _Emptied(), is_package=True)
        if name in _LEFT:
            spec.loader = _Remaining(name, spec.origin)
        return spec


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
