from typing import NamedTuple

from django.conf import settings
from django.db import Error

from mvportal.demo.models import Part


class Loading(NamedTuple):
    done: int
    total: int
    part: Part
    """The one that is being loaded, or has failed."""


def still_loading() -> Loading | None:
    """Every page asks, even the one that says that the database is out."""
    try:
        parts = list(Part.objects.all()) if settings.DEMO else []
    except Error:
        return None
    left = [part for part in parts if not part.loaded]
    return Loading(len(parts) - len(left), len(parts), left[0]) if left else None
