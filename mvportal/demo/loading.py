"""Loading the demo. An app adds to it with a `demo` module that registers scenes and example files."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from calculations.calendars.eastern import EASTERN, eastern_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.jobs.definitions import routines
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal
from mvportal.registry import Registry

_PDFS = ("documents.make", "documents.make_long")


class Example(NamedTuple):
    about: str
    make: Callable[[], bytes]


scenes: Registry[Callable[[], None]] = Registry("demo scene")
"""Played in the order of their names, which start with a number: `10 PJM plans`."""
examples: Registry[Example] = Registry("example file")


def discover() -> None:
    autodiscover_modules("demo")


def load(say: Callable[[str], None], only: Collection[str] = ()) -> None:
    """All or nothing, and nothing if the demo is there already. `only` picks scenes by their numbers."""
    if User.objects.filter(is_demo=True).exists():
        return
    if User.objects.exists():
        raise Refusal("This database has real accounts. Give the demo a folder of its own with MVPORTAL_DATA.")
    discover()
    with transaction.atomic():
        for name in sorted(name for name in scenes if not only or name.split()[0] in only):
            say(f"Loading the demo: {name.partition(' ')[2]}")
            scenes[name]()
        for routine in routines.values():
            routine()
        settle()
        Notice.objects.filter(created_at__lt=timezone.now() - timedelta(days=7)).update(read_at=timezone.now())
        Job.objects.filter(name__in=_PDFS, state=Job.State.QUEUED).delete()


def settle() -> None:
    """Do the work that is queued. PDFs are slow, so each is made when somebody first looks for it."""
    run_queued(skip=_PDFS)


@contextmanager
def days_ago(days: int, hour: int = 10) -> Iterator[None]:
    """Act at that hour of an earlier day, but never later than now."""
    now = timezone.now()
    moment = datetime.combine(eastern_date(now) - timedelta(days=days), time(hour), EASTERN)
    with clock.held_at(min(moment, now)):
        yield
        settle()
