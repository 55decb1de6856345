"""Places on shared pages where an app can add a part of its own. A template marks one with `{% panels "place" %}`."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar


class Panel(NamedTuple):
    template: str
    context: dict[str, Any]


Maker = TypeVar("Maker", bound=Callable[..., Panel | None])

_makers: dict[str, list[tuple[int, Callable[..., Panel | None]]]] = defaultdict(list)


def panel(place: str, *, order: int = 50) -> Callable[[Maker], Maker]:
    """The function gets `request` (None in a PDF) and the place's own arguments, by name. None shows nothing."""

    def add(maker: Maker) -> Maker:
        _makers[place].append((order, maker))
        _makers[place].sort(key=lambda entry: entry[0])
        return maker

    return add


def panels_at(place: str, **arguments: Any) -> list[Panel]:
    return [made for _, maker in _makers[place] if (made := maker(**arguments))]
