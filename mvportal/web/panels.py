"""Places on shared pages where a manifest can add a part. A template marks one with `{% place "its.dotted.PATH" %}`."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypeVar

from django.http import HttpRequest

from mvportal.manifests import Hook, Hooked


class Panel(NamedTuple):
    template: str
    context: dict[str, Any]


Maker = TypeVar("Maker", bound=Callable[..., Panel | None])


class Place(Hook[Maker]):
    """Its functions get `request` and the place's own arguments, by name. One that returns None shows nothing."""

    def __init__(self, about: Callable[..., object] = lambda **arguments: None) -> None:
        self.about = about
        """From the arguments, the submission or resource whose program is asked."""

    def show(self, maker: Maker, *, order: int = 50) -> Hooked:
        return self.call(maker, order=order)

    def panels(self, request: HttpRequest | None, about: object = None, **arguments: Any) -> list[Panel]:
        makers = self.functions(about or self.about(**arguments))
        return [made for maker in makers if (made := maker(request=request, **arguments))]


class PagePanel(Protocol):
    def __call__(self, *, request: HttpRequest) -> Panel | None: ...
