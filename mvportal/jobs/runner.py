"""Running a job: claim its row, do the work while showing signs of life, and write down how it ended."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from datetime import timedelta
from typing import Any, NoReturn

from django.conf import settings
from django.db import Error, close_old_connections, connection
from django.db.models import QuerySet
from django.utils import timezone

from calculations import memory
from mvportal.files.models import Purged
from mvportal.jobs.definitions import definition_of, periodic_tasks
from mvportal.jobs.models import Job
from mvportal.jobs.time_limit import time_limit
from mvportal.jobs.types import JobFailed, TryLater
from mvportal.outages import outage_in

logger = logging.getLogger(__name__)

_PULSE_SECONDS = 0.5
_ATTEMPTS_IN_AN_OUTAGE = 10
"""They span about an hour and a half, in which an operator can make room on a disk."""
_ROUTINE_PERIODS = 50
"""A periodic task waits this many times as long as it took, so that each uses at most 2% of a worker."""
_LONGEST_PERIOD_SECONDS = 3600
_rested_at: dict[Callable[[], object], float] = {}


class _Attempt:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.status = (0.0, "")

    @property
    def row(self) -> QuerySet[Job]:
        """The job's row for as long as this attempt owns it."""
        return Job.objects.filter(pk=self.job.pk, state=Job.State.RUNNING, attempts=self.job.attempts)

    def progress(self, share: float, doing: str) -> None:
        self.status = (min(1.0, max(0.0, share)), doing[:200])

    @contextmanager
    def watched(self) -> Iterator[None]:
        """A thread with its own connection writes the progress, so that it shows during the work's transactions."""
        ended = threading.Event()
        thread = threading.Thread(target=self._pulse, args=[ended], daemon=True)
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()

    def _pulse(self, ended: threading.Event) -> None:
        written, written_at = self.status, time.monotonic()
        give_up_at = written_at + 60 * settings.JOB_LIMIT_MINUTES
        while not ended.wait(_PULSE_SECONDS):
            if time.monotonic() > give_up_at:
                self._stop_the_worker()
            if self.status != written or time.monotonic() - written_at > settings.JOB_SILENCE_SECONDS / 5:
                written, written_at = self.status, time.monotonic()
                try:
                    self.row.update(progress=written[0], doing=written[1], touched_at=timezone.now())
                except Error:
                    connection.close()
        connection.close()

    def _stop_the_worker(self) -> NoReturn:
        """Nothing less stops work that hangs in a library. Whatever started the worker starts another."""
        logger.error("Job %s ran out of time, and its worker stops.", self.job)
        try:
            self.end(Job.State.FAILED, f"It was stopped after {settings.JOB_LIMIT_MINUTES:g} minutes.")
        finally:
            os._exit(1)

    def end(self, state: Job.State, error: str = "") -> None:
        self.row.update(state=state, error=error, progress=1, doing="", finished_at=timezone.now())

    def try_again_later(self, error: str) -> None:
        pause = timedelta(seconds=min(3600, settings.JOB_SILENCE_SECONDS / 9 * 2**self.job.attempts))
        self.row.update(state=Job.State.QUEUED, error=error, progress=0, not_before=timezone.now() + pause)


def run_job(job_id: int) -> None:
    """In a worker. Of two that get the same id, one does nothing."""
    if attempt := _claim(job_id):
        began = time.monotonic()
        try:
            _work(attempt, watched=True)
        except Exception as fault:
            logger.exception("Job %s failed.", attempt.job)
            close_old_connections()
            outage = outage_in(fault)
            error = outage or (str(fault) if isinstance(fault, TryLater) else f"{type(fault).__name__}: {fault}")
            allowed = definition_of(attempt.job.name).attempts
            if attempt.job.attempts < (max(allowed, _ATTEMPTS_IN_AN_OUTAGE) if outage else allowed):
                attempt.try_again_later(error)
            else:
                attempt.end(Job.State.FAILED, error)
        logger.info("Job", extra={"facts": {"job": str(attempt.job), "ms": round((time.monotonic() - began) * 1000)}})


def run_nudge(name: str, arguments: dict[str, Any]) -> None:
    definition_of(name).work(lambda share, doing: None, **arguments)


def run_queued(*, only: tuple[str, ...] = (), skip: tuple[str, ...] = ()) -> None:
    """Run the queued jobs in this process, and those that they queue. For commands that have no worker."""
    queued = Job.objects.filter(state=Job.State.QUEUED)
    chosen = (queued.filter(name__in=only) if only else queued).exclude(name__in=skip).order_by("pk")
    while job := chosen.first():
        Job.objects.filter(pk=job.pk).update(not_before=timezone.now())
        if attempt := _claim(job.pk):
            _work(attempt, watched=False)


def run_periodic_tasks() -> None:
    """One task's fault does not stop the others, and one that has grown slow runs less often."""
    for task in periodic_tasks():
        if (start := time.monotonic()) >= _rested_at.get(task, 0):
            try:
                with time_limit(settings.PERIODIC_TASK_LIMIT_SECONDS):
                    task()
            except Exception:
                logger.exception("The periodic task %r failed.", task)
                continue  # It may have been slow only because it waited for a database that was out.
            _rested_at[task] = start + min(_ROUTINE_PERIODS * (time.monotonic() - start), _LONGEST_PERIOD_SECONDS)


def _claim(job_id: int) -> _Attempt | None:
    now = timezone.now()
    waiting = Job.objects.filter(pk=job_id, state=Job.State.QUEUED, not_before__lte=now)
    job = waiting.first()
    if job is None:
        return None
    job.attempts += 1
    claimed = waiting.filter(attempts=job.attempts - 1).update(
        state=Job.State.RUNNING, attempts=job.attempts, touched_at=now
    )
    return _Attempt(job) if claimed else None


def _work(attempt: _Attempt, *, watched: bool) -> None:
    try:
        with attempt.watched() if watched else nullcontext(), memory.budget(settings.JOB_MEMORY_MB):
            definition_of(attempt.job.name).work(attempt.progress, **attempt.job.arguments)
    except MemoryError as fault:
        attempt.end(Job.State.FAILED, memory.in_words(fault))
    except (JobFailed, Purged) as failure:
        attempt.end(Job.State.FAILED, str(failure))
    else:
        attempt.end(Job.State.DONE)
