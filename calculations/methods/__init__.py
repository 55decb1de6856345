"""The methods, by name.

Each package here, and an added program's `methods`, lists its own in `METHODS`, as `name: "module:function"`.
A method is imported only when it is asked for.
It is a function of its inputs (an `Inputs` class) and the `Run`, and returns its values.
"""

import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple, get_type_hints

from calculations.added import added_programmes, folder_of
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run


class Method(NamedTuple):
    inputs: type[Inputs]
    function: Callable[[Any, Run], Values]


@cache
def _places() -> dict[str, str]:
    packages = [f"{__name__}.{module.name}" for module in pkgutil.iter_modules(__path__) if module.ispkg]
    packages += [f"{name}.methods" for name in added_programmes() if (folder_of(name) / "methods").is_dir()]
    return {
        name: f"{package}.{place}" for package in packages for name, place in import_module(package).METHODS.items()
    }


def method_names() -> list[str]:
    return sorted(_places())


def load_method(name: str) -> Method:
    function = pkgutil.resolve_name(_places()[name])
    return Method(inputs=get_type_hints(function)["inputs"], function=function)
