"""Queueing jobs, and finding those that the broker or a worker lost."""

import logging
import time
from collections.abc import Iterable
from datetime import timedelta
from functools import partial
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction
from django.utils import timezone

from calculations.records.canonical import canonical, digest
from mvportal.jobs.celery import app
from mvportal.jobs.definitions import definition_of, job_types
from mvportal.jobs.models import Job

logger = logging.getLogger(__name__)

_RUN = "mvportal.run_job"
_NUDGE_SECONDS = 10
_REST_SECONDS = 15
_resting_until = 0.0


def enqueue(name: str, **arguments: Any) -> Job:
    """Write the job in the caller's transaction, and tell the workers once that has committed."""
    return enqueue_together(name, [arguments])[0]


def enqueue_together(name: str, arguments: Iterable[dict[str, Any]]) -> list[Job]:
    """Short jobs, for one worker to do in turn. They cost their caller one statement and one message."""
    if not (known := job_types().get(name)):
        raise ImproperlyConfigured(f"No manifest names the job {name!r}.")
    if jobs := Job.objects.bulk_create(Job(name=name, arguments=each) for each in arguments):
        transaction.on_commit(partial(_offer, _RUN, [job.pk for job in jobs], known.queue))
    return jobs


def nudge(name: str, **arguments: Any) -> None:
    """For a GET, which writes nothing: have a worker do a moment's work that has no row.

    It can be lost, so it is only for what the next GET would find undone, and ask for again.
    """
    queue = job_types()[name].queue
    if cache.add(f"nudge:{digest(canonical([name, arguments]))}", True, _NUDGE_SECONDS):
        _offer("mvportal.run_nudge", [name, arguments], queue)


def retry(job: Job) -> None:
    """Give a job that has failed, or that waits for its next attempt, a fresh set of attempts."""
    now = timezone.now()
    idle = (Job.State.FAILED, Job.State.QUEUED)
    fresh = {"attempts": 0, "error": "", "progress": 0, "not_before": now, "touched_at": now, "finished_at": None}
    if Job.objects.filter(pk=job.pk, state__in=idle).update(state=Job.State.QUEUED, **fresh):
        transaction.on_commit(partial(_offer, _RUN, [job.pk], definition_of(job.name).queue))


def sweep(*, starting: bool = False) -> None:
    """Send unfinished jobs again. A worker that is starting does not wait for queued ones to fall silent."""
    now = timezone.now()
    silent_since = now - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
    for lost in Job.objects.filter(state=Job.State.RUNNING, touched_at__lt=silent_since):
        state = Job.State.QUEUED if lost.attempts < definition_of(lost.name).attempts else Job.State.FAILED
        Job.objects.filter(pk=lost.pk, state=Job.State.RUNNING, touched_at=lost.touched_at).update(
            state=state,
            error="The worker stopped while it was doing this.",
            progress=0,
            doing="",
            finished_at=now if state == Job.State.FAILED else None,
        )
    waiting = Job.objects.filter(state=Job.State.QUEUED, not_before__lte=now).order_by("pk")
    for job in waiting if starting else waiting.filter(touched_at__lt=silent_since):
        if not _send(_RUN, [job.pk], definition_of(job.name).queue):
            return
        waiting.filter(pk=job.pk).update(touched_at=now)


def _offer(task: str, arguments: list[Any], queue: str) -> None:
    """A broker that has just failed is left alone, or a submission would wait out a timeout for each of its jobs."""
    global _resting_until
    if _resting_until <= time.monotonic() and not _send(task, arguments, queue):
        _resting_until = time.monotonic() + _REST_SECONDS


def _send(task: str, arguments: list[Any], queue: str) -> bool:
    """A broker that is down loses nothing: the row stands, and the sweep sends it later."""
    try:
        app.send_task(task, args=arguments, queue=str(queue), retry=False)
    except Exception as fault:
        logger.warning("Job %s waits: the broker did not take it (%s).", arguments[0], type(fault).__name__)
        return False
    return True
