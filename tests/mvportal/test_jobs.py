import errno
import multiprocessing
import threading
import time
from contextlib import suppress
from datetime import timedelta

import pytest
import time_machine
from django.core.cache import cache
from django.db import connection, transaction
from django.utils import timezone
from kombu import Connection, Exchange

from mvportal.jobs import dispatching, runner, services
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_job
from mvportal.jobs.services import enqueue, retry, sweep
from mvportal.jobs.types import JobFailed, JobType
from mvportal.jobs.waiting import hurry
from mvportal.operations.pruning import prune
from tests.manifests import also
from tests.racing import at_once


@pytest.fixture
def runs(monkeypatch):
    """The job `test` does what its argument says, and leaves it here."""
    done = []

    def work(progress, do):
        done.append(do)
        if do != "work":
            raise {"crash": OSError("disk"), "refuse": JobFailed("No use."), "fill": OSError(errno.ENOSPC, "")}[do]

    also(monkeypatch, jobs=[JobType("test", work, attempts=2)])
    return done


@pytest.fixture
def sent(monkeypatch):
    ids = []
    monkeypatch.setattr(services.app, "send_task", lambda name, args, **options: ids.extend(args))
    return ids


def later(**span):
    return time_machine.travel(timezone.now() + timedelta(**span))


def state_of(job):
    job.refresh_from_db()
    return job.state


def test_a_job_leaves_only_after_its_transaction_commits(committed_world, runs, sent):
    with transaction.atomic():
        job = enqueue("test", do="work")
        assert sent == []
    assert sent == [job.pk]


def test_a_job_that_two_workers_get_runs_once(committed_world, runs):
    job = enqueue("test", do="work")
    assert at_once(lambda: run_job(job.pk), lambda: run_job(job.pk)) == [None, None]
    assert (runs, state_of(job)) == (["work"], "done")


def test_a_job_that_hangs_fails_and_takes_its_worker_along(committed_world, monkeypatch, settings):
    settings.JOB_LIMIT_MINUTES = 0.01
    also(monkeypatch, jobs=[JobType("test", lambda progress: time.sleep(300), attempts=2)])
    job = enqueue("test")
    connection.close()
    worker = multiprocessing.get_context("fork").Process(target=run_job, args=[job.pk])
    worker.start()
    worker.join()
    assert (worker.exitcode, state_of(job), job.error) == (1, "failed", "It was stopped after 0.01 minutes.")


def test_a_crash_is_tried_again_later_and_then_shown_as_a_failure(committed_world, runs):
    job = enqueue("test", do="crash")
    run_job(job.pk)
    run_job(job.pk)
    assert (len(runs), state_of(job)) == (1, "queued")
    with later(minutes=1):
        run_job(job.pk)
    assert (state_of(job), job.error) == ("failed", "OSError: disk")
    retry(job)
    assert (state_of(job), job.attempts) == ("queued", 0)


def test_a_job_waits_out_an_outage_but_not_for_ever(committed_world, runs):
    job, states = enqueue("test", do="fill"), []
    for hours in range(10):
        with later(hours=hours):
            run_job(job.pk)
        states.append(state_of(job))
    assert (states, job.error) == (["queued"] * 9 + ["failed"], "The portal has run out of disk space.")


def test_a_job_of_another_release_fails_and_holds_up_no_other(db, runs, sent):
    unknown, known = Job.objects.create(name="gone"), enqueue("test", do="work")
    sweep(starting=True)
    run_job(unknown.pk)
    assert (sent, state_of(unknown)) == ([unknown.pk, known.pk], "failed")


def test_a_request_waits_for_a_dead_broker_once_and_the_sweep_still_tries(committed_world, runs, monkeypatch):
    tried = []

    def time_out(name, args, **options):
        tried.extend(args)
        raise TimeoutError

    monkeypatch.setattr(services.app, "send_task", time_out)
    monkeypatch.setattr(services, "_resting_until", 0)
    with transaction.atomic():
        first, *_ = [enqueue("test", do="work") for _ in range(5)]
    assert tried == [first.pk]
    sweep(starting=True)
    assert tried == [first.pk] * 2


def test_a_job_that_cannot_succeed_fails_at_once(db, runs):
    job = enqueue("test", do="refuse")
    run_job(job.pk)
    assert (state_of(job), job.error) == ("failed", "No use.")


def test_the_sweep_sends_again_what_a_worker_or_the_broker_lost(db, runs, sent):
    unsent = enqueue("test", do="work")
    orphan = Job.objects.create(name="test", state="running", attempts=1)
    killer = Job.objects.create(name="test", state="running", attempts=2)
    sweep()
    assert sent == []
    with later(minutes=1):
        sweep()
    assert (sent, state_of(killer)) == ([unsent.pk, orphan.pk], "failed")


def test_a_routine_that_an_outage_held_up_runs_again_at_the_next_minute(monkeypatch):
    tried = []

    def time_out():
        tried.append(time.sleep(0.05))
        raise TimeoutError

    monkeypatch.setattr(runner, "periodic_tasks", lambda: [time_out])
    runner.run_periodic_tasks()
    runner.run_periodic_tasks()
    assert len(tried) == 2


def test_the_folder_broker_gives_each_whole_message_to_one_reader(tmp_path):
    def open_queue():
        return Connection("folder://localhost", transport_options={"folder": str(tmp_path)}).SimpleQueue(
            "q", no_ack=True
        )

    def write():
        queue = open_queue()
        try:
            for number in range(150):
                queue.put({"number": number, "padding": "x" * 50_000})
        finally:
            written.set()

    def read():
        queue, numbers = open_queue(), []
        while not written.is_set() or queue.qsize():
            with suppress(queue.Empty):
                numbers.append(queue.get_nowait().payload["number"])
        return numbers

    written = threading.Event()
    _, first, second = at_once(write, read, read)
    assert sorted(first + second) == list(range(150))


def test_the_folder_broker_keeps_a_message_for_a_queue_that_nobody_has_declared_yet(tmp_path):
    broker = Connection("folder://localhost", transport_options={"folder": str(tmp_path)})
    broker.Producer().publish("early", exchange="late", routing_key="late", declare=[Exchange("late")])
    assert broker.SimpleQueue("late", no_ack=True).get_nowait().payload == "early"


def test_a_job_that_somebody_waits_for_goes_first(db, monkeypatch):
    cache.clear()
    first, second, third = (Job.objects.create(name="documents.make_long") for _ in range(3))
    monkeypatch.setattr(dispatching, "run_job", (ran := []).append)
    hurry([third])
    dispatching.dispatch(first.pk)
    assert ran == [third.pk, first.pk]
    assert Job.objects.get(pk=second.pk).state == "queued"


def test_a_periodic_task_that_hangs_is_stopped_and_the_next_one_runs(settings, monkeypatch):
    settings.PERIODIC_TASK_LIMIT_SECONDS, ran = 0.05, []
    monkeypatch.setattr(runner, "periodic_tasks", lambda: [lambda: ran.append(time.sleep(60)), lambda: ran.append(2)])
    runner.run_periodic_tasks()
    assert ran == [2]


def test_old_jobs_are_pruned_unless_they_failed_or_a_record_names_them(world):
    named = world.draft().calculations.get().job
    failed = Job.objects.create(name="notices.mail", state="failed")
    Job.objects.create(name="notices.mail", state="done")
    Job.objects.update(finished_at=timezone.now() - timedelta(days=31))
    recent = Job.objects.create(name="notices.mail", state="done", finished_at=timezone.now())
    prune()
    assert set(Job.objects.filter(name__in=["notices.mail", named.name])) == {named, failed, recent}
