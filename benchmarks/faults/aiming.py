"""Catching the portal in mid-work: its database shows when a request writes and when a job runs."""

import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import NamedTuple

from django.db import connection

from benchmarks.faults.clients import Answer
from benchmarks.faults.filing import Act
from benchmarks.faults.processes import Serve, frozen
from mvportal.jobs.definitions import job_types
from mvportal.jobs.models import Job

WEB, SCHEDULER = "mvportal.serving.web", "beat"
BEFORE, WRITING, COMMITTED = "before the request", "in its transaction", "just after its commit"


class Aim(NamedTuple):
    step: str
    moment: str
    """One of the three above, or the name of a job that the step queues."""

    @property
    def process(self) -> str:
        """A word in the command of the process that is at work then."""
        return job_types()[self.moment].queue if self.moment in job_types() else WEB


def send_all(
    acts: Sequence[Act], meanwhile: Callable[[list[Future[Answer]]], None] = lambda sent: None
) -> list[Answer]:
    with ThreadPoolExecutor() as pool:
        sent = [pool.submit(act.send) for act in acts]
        meanwhile(sent)
        return [each.result() for each in sent]


def send_and_strike(
    acts: Sequence[Act], aim: Aim, serve: Serve, strike: Callable[[], None]
) -> tuple[list[Answer], bool]:
    """The answers, and whether the work was still under way, with its process frozen, when the fault struck."""
    if aim.moment == BEFORE:
        strike()
        return send_all(acts), True
    victim, hit = serve.child(aim.process), False
    jobs = Job.objects.filter(name=aim.moment, pk__gt=Job.objects.latest("pk").pk)

    def at_the_moment(sent: list[Future[Answer]]) -> None:
        nonlocal hit

        def answered() -> bool:
            return all(each.done() for each in sent)

        if aim.process == WEB:
            reached = _is_writing if aim.moment == WRITING else lambda: any(act.times_done for act in acts)
            _watch(lambda: reached() or answered(), every=0.002)
        else:
            _watch(jobs.exclude(state=Job.State.QUEUED).exists, every=0.01)
        with frozen(victim):
            time.sleep(0.2)  # For an answer or a commit that was already on its way.
            hit = not answered() if aim.process == WEB else jobs.filter(state=Job.State.RUNNING).exists()
            strike()

    answers = send_all(acts, at_the_moment)
    return answers, hit


@contextmanager
def frozen_between_writes(pid: int) -> Iterator[None]:
    """So that it holds no lock that a request would wait for."""
    for _ in range(100):
        with frozen(pid):
            time.sleep(0.1)
            if not _is_writing():
                yield
                return
        time.sleep(0.1)
    raise TimeoutError("The database is never idle.")


def _watch(condition: Callable[[], bool], *, every: float) -> None:
    give_up = time.monotonic() + 120
    while not condition() and time.monotonic() < give_up:
        time.sleep(every)


def _is_writing() -> bool:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_stat_activity WHERE backend_xid IS NOT NULL")
            return bool(cursor.fetchone())
    with closing(sqlite3.connect(connection.settings_dict["NAME"], timeout=0)) as probe:
        try:
            probe.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return True
        return False
