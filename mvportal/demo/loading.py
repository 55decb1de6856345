"""Loading the demo. A manifest adds to it with a `Demo`."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import import_string

from calculations.calendars.eastern import EASTERN, eastern_date
from calculations.storable import storable
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.demo.models import Part
from mvportal.jobs.definitions import periodic_tasks
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.manifests import installed
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal

_PDFS = ("documents.make", "documents.make_long")


class Example(NamedTuple):
    about: str
    make: Callable[[], bytes]


class Scenario(NamedTuple):
    number: int
    """Scenarios are played in the order of their numbers."""
    title: str
    play: Callable[[], None]


class Demo(NamedTuple):
    scenarios: Sequence[Scenario]
    examples: Mapping[str, Example]
    """Files to try, by name."""


def _demos() -> list[Demo]:
    return [import_string(manifest.demo) for manifest in installed() if manifest.demo]


def scenarios() -> list[Scenario]:
    return sorted((each for demo in _demos() for each in demo.scenarios), key=lambda each: each.number)


def example_files() -> dict[str, Example]:
    return {name: example for demo in _demos() for name, example in demo.examples.items()}


@transaction.atomic
def begin() -> bool:
    """Note that a new database is to have the demo, forget any failure, and say whether a part is left to load."""
    if not Part.objects.exists() and not User.objects.filter(is_demo=True).exists():
        if User.objects.exists():
            raise Refusal("This database has real accounts. Give the demo a folder of its own with MVPORTAL_DATA.")
        Part.objects.create(number=None, title="The list of parts")
    return bool(Part.objects.filter(loaded=False).update(error=""))


def load(say: Callable[[str], None], only: Collection[str] = ()) -> None:
    """The parts that are still missing, each whole or not at all. `only` picks a new demo's scenarios by number."""
    begin()
    while part := Part.objects.filter(loaded=False).first():
        try:
            if part.number is None:
                _list_parts(only)
            else:
                say(f"Loading the demo: {part}")
                _load(part)
        except Exception as fault:
            Part.objects.filter(pk=part.pk).update(error=storable(f"{type(fault).__name__}: {fault}"))
            raise


def _list_parts(only: Collection[str]) -> None:
    titles = {each.number: each.title for each in scenarios() if not only or str(each.number) in only}
    with transaction.atomic():
        if Part.objects.filter(number=None).delete()[0]:
            Part.objects.bulk_create(Part(number=number, title=title) for number, title in titles.items())


@transaction.atomic
def _load(part: Part) -> None:
    left = Part.objects.filter(loaded=False)
    if not left.filter(pk=part.pk).update(loaded=True):
        return  # Another process has loaded it meanwhile.
    settle()  # What a visitor has queued, which must not be done on one of the scenario's past days.
    for scenario in scenarios():
        if scenario.number == part.number:
            scenario.play()
    if not left.exists():
        for task in periodic_tasks():
            task()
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
