"""Places on pages by the names that the release gave them."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from django.utils.module_loading import import_string

from mvportal.web.panels import Maker, Panel, Place
from released import manifest

_PLACES = {
    "account": "mvportal.web.places.ACCOUNT",
    "check": "submissions.places.CHECK",
    "decide": "reviews.places.DECIDE",
    "document": "submissions.places.DOCUMENT",
    "draft": "submissions.places.DRAFT",
    "provider_home": "submissions.places.HOME",
    "queue": "reviews.places.QUEUE",
    "queue_top": "reviews.places.QUEUE_TOP",
    "readout": "submissions.places.READOUT",
    "receipt": "submissions.places.RECEIPT",
    "refusal": "submissions.places.REFUSAL",
    "resource": "submissions.places.RESOURCE",
    "result": "submissions.places.RESULT",
    "revision": "submissions.places.REVISION",
    "revision_side": "submissions.places.REVISION_SIDE",
    "set_up": "mvportal.web.places.SET_UP",
    "sign_in": "mvportal.web.places.SIGN_IN",
    "signing": "mvportal.web.places.SIGNING",
    "submitted": "submissions.places.SUBMITTED",
    "to_provider": "submissions.places.TO_PROVIDER",
    "uploads": "submissions.places.UPLOADS",
    "ways_in": "mvportal.web.places.WAYS_IN",
    "workbench": "reviews.places.WORKBENCH",
    "workbench_side": "reviews.places.WORKBENCH_SIDE",
    "workbench_top": "reviews.places.WORKBENCH_TOP",
}
_own_places: dict[str, Place[Any]] = defaultdict(Place)
"""Any other name is a place in the plug-in's own pages."""


def _place(name: str) -> Place[Any]:
    return import_string(_PLACES[name]) if name in _PLACES else _own_places[name]


def panel(place: str, *, order: int = 50) -> Callable[[Maker], Maker]:
    def add(maker: Maker) -> Maker:
        manifest.hooks.append(_place(place).show(maker, order=order))
        return maker

    return add


def panels_at(place: str, **arguments: Any) -> list[Panel]:
    about = arguments["calculation"].submission if place == "readout" else None
    return _place(place).panels(arguments.pop("request", None), about, **arguments)
