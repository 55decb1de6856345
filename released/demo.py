"""The demo's scenes and example files that plug-ins register in their `demo` modules."""

from collections.abc import Callable
from typing import Any

from django.utils.module_loading import autodiscover_modules

from mvportal.demo.loading import Demo, Scenario, example_files, scenarios
from released.adapter import Adapter


def _scenario(name: str, play: Callable[[], None]) -> Scenario:
    number, _, title = name.partition(" ")
    return Scenario(int(number), title, play) if number.isdecimal() else Scenario(100, name, play)


_added: list[Scenario] = []
scenes = Adapter(
    "demo scene", lambda: {f"{each.number} {each.title}": each.play for each in scenarios()}, _added, _scenario
)
examples = Adapter("example file", example_files)


def discover() -> None:
    autodiscover_modules("demo")


def __getattr__(name: str) -> Any:
    if name == "DEMO":
        discover()
        return Demo(_added, examples.added)
    raise AttributeError(name)
