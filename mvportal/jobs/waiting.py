"""A job that somebody is waiting for goes before the others of its queue.

The line is kept in the cache, so a page can join it without a write. A place that is lost there is taken again when
the page next asks, and the job still has its turn with the broker.
"""

from collections.abc import Iterable

from django.core.cache import cache

from mvportal.jobs.definitions import definition_of
from mvportal.jobs.models import Job
from mvportal.jobs.types import Queue

_LONGEST_LINE = 200
_KEPT_SECONDS = 120


def hurry(jobs: Iterable[Job]) -> None:
    for job in jobs:
        key = _key(definition_of(job.name).queue)
        if job.state == Job.State.QUEUED and job.pk not in (line := cache.get(key, [])):
            cache.set(key, [*line, job.pk][-_LONGEST_LINE:], _KEPT_SECONDS)


def awaited(queue: Queue) -> list[int]:
    """The ids of those that are still queued, in the order in which people began to wait."""
    line = cache.get(_key(queue), [])
    queued = set(Job.objects.filter(pk__in=line, state=Job.State.QUEUED).values_list("pk", flat=True))
    return [job for job in line if job in queued]


def _key(queue: Queue) -> str:
    return f"awaited:{queue}"
