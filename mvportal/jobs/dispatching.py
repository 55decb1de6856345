"""What a worker does with a job's id."""

import logging
import threading
from functools import cache
from queue import SimpleQueue

from django.db import connection

from mvportal.jobs.definitions import definition_of
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_job
from mvportal.jobs.waiting import awaited

logger = logging.getLogger(__name__)


class Lane:
    """A thread beside the worker's own, for jobs that wait for another server and should keep no other job waiting."""

    def __init__(self) -> None:
        self._line: SimpleQueue[int] = SimpleQueue()
        self.waiting: set[int] = set()
        threading.Thread(target=self._work, daemon=True).start()

    def take(self, job_id: int) -> None:
        """The sweep sends a job again for as long as it waits."""
        if job_id not in self.waiting:
            self.waiting.add(job_id)
            self._line.put(job_id)

    def _work(self) -> None:
        while True:
            job_id = self._line.get()
            try:
                run_job(job_id)
            except Exception:
                logger.exception("Job %s could not be run.", job_id)
                connection.close()
            if self._line.empty():
                connection.close()
            self.waiting.discard(job_id)


lane = cache(Lane)


def dispatch(*job_ids: int) -> None:
    queued = Job.objects.filter(pk__in=job_ids, state=Job.State.QUEUED).order_by("pk")
    for job_id, name in queued.values_list("pk", "name"):
        if (definition := definition_of(name)).waits:
            lane().take(job_id)
        else:
            for job in dict.fromkeys([*awaited(definition.queue), job_id]):
                run_job(job)
