"""Rate limits, by the names in `settings.RATE_LIMITS`. Those on signing in are allauth's, in the same cache."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core.cache import cache

from calculations.records.canonical import digest
from calculations.wording import counted
from mvportal.refusals import Refusal


class Throttled(Refusal):
    code = "throttled"

    def __init__(self, things: str, retry_after: int, field: str | None = None) -> None:
        wait = counted(retry_after, "second") if retry_after <= 60 else counted(math.ceil(retry_after / 60), "minute")
        super().__init__(f"Too many {things}. Try again in {wait}.", field=field)
        self.retry_after = retry_after
        """In seconds, for the header Retry-After."""


def spend(limit: str, who: object, *, things: str = "requests", field: str | None = None) -> str:
    """Count one use by `who`, and raise `Throttled` if it is one too many. Gives the key of the count."""
    most, seconds = settings.RATE_LIMITS[limit]
    window, gone = divmod(int(time.time()), seconds)
    key = f"limit:{limit}:{digest(str(who))[:32]}:{window}"
    try:
        used = 1 if cache.add(key, 1, seconds) else cache.incr(key)
    except ValueError:  # The count expired, or its cache went down, between the two calls.
        used = 1
    if used > most:
        raise Throttled(things, seconds - gone, field)
    return key


@contextmanager
def spend_if_it_fails(limit: str, who: object, *, things: str, field: str | None = None) -> Iterator[None]:
    """Counts first and gives back afterward, so that guesses sent all at once are limited too."""
    key = spend(limit, who, things=things, field=field)
    yield
    with suppress(ValueError):
        cache.decr(key)
