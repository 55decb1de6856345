"""The portal's time. Everything asks here, so that the demo can write its past through the real services."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime

from django.utils import timezone

from calculations.calendars.eastern import as_eastern, eastern_date
from calculations.wording import long_date

_held: ContextVar[datetime | None] = ContextVar("held_time", default=None)


def now() -> datetime:
    return _held.get() or timezone.now()


def today() -> date:
    return eastern_date(now())


@contextmanager
def held_at(moment: datetime) -> Iterator[None]:
    token = _held.set(moment)
    try:
        yield
    finally:
        _held.reset(token)


def long_moment(moment: datetime, *, seconds: bool = False) -> str:
    """`December 21, 2026, 14:03 EST`."""
    eastern = as_eastern(moment)
    return f"{long_date(eastern)}, {eastern:%H:%M:%S %Z}" if seconds else f"{long_date(eastern)}, {eastern:%H:%M %Z}"
