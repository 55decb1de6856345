"""Queueing jobs, and finding those that the broker or a worker lost."""

import logging
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone

from mvportal.jobs.celery import app
from mvportal.jobs.definitions import definitions
from mvportal.jobs.models import Job

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=45)
"""A running job whose worker has been silent this long is taken for lost, and a queued one is sent again."""


def enqueue(name: str, **arguments: Any) -> Job:
    """Write the job in the caller's transaction, and tell the workers once that has committed."""
    queue = definitions[name].queue
    job = Job.objects.create(name=name, arguments=arguments)
    transaction.on_commit(partial(_send, job.pk, queue))
    return job


def retry(job: Job) -> None:
    """Give a failed job a fresh set of attempts."""
    now = timezone.now()
    fresh = {"attempts": 0, "error": "", "progress": 0, "not_before": now, "touched_at": now, "finished_at": None}
    if Job.objects.filter(pk=job.pk, state=Job.State.FAILED).update(state=Job.State.QUEUED, **fresh):
        transaction.on_commit(partial(_send, job.pk, definitions[job.name].queue))


def sweep(*, starting: bool = False) -> None:
    """Send unfinished jobs again. A worker that is starting does not wait for queued ones to fall silent."""
    now = timezone.now()
    for lost in Job.objects.filter(state=Job.State.RUNNING, touched_at__lt=now - SILENCE):
        state = Job.State.QUEUED if lost.attempts < definitions[lost.name].attempts else Job.State.FAILED
        Job.objects.filter(pk=lost.pk, state=Job.State.RUNNING, touched_at=lost.touched_at).update(
            state=state, error="The worker stopped while it was doing this."
        )
    waiting = Job.objects.filter(state=Job.State.QUEUED, not_before__lte=now).order_by("pk")
    for job in waiting if starting else waiting.filter(touched_at__lt=now - SILENCE):
        if not _send(job.pk, definitions[job.name].queue):
            return
        waiting.filter(pk=job.pk).update(touched_at=now)


def _send(job_id: int, queue: str) -> bool:
    """A broker that is down loses nothing: the row stands, and the sweep sends it later."""
    try:
        app.send_task("mvportal.run_job", args=[job_id], queue=str(queue), retry=False)
    except Exception as fault:
        logger.warning("Job %s waits for the sweep: the broker did not take it (%s).", job_id, type(fault).__name__)
        return False
    return True
