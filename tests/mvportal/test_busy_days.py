"""What keeps a deadline's last minute fair and its certificates quick."""

import socket
import sys
import time
from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse

from mvportal.jobs import runner
from mvportal.jobs.definitions import job_types
from mvportal.jobs.models import Job
from mvportal.jobs.types import Queue
from mvportal.serving.arrival import last_byte_at


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux says when bytes came in")
def test_bytes_that_are_read_late_arrived_when_they_came_in():
    with socket.create_server(("127.0.0.1", 0)) as server, socket.create_connection(server.getsockname()) as client:
        time.sleep(0.1)
        before = datetime.now(UTC)
        client.sendall(b"POST")
        after = datetime.now(UTC)
        time.sleep(0.5)
        with server.accept()[0] as connection:
            assert before - timedelta(seconds=0.02) < last_byte_at(connection) < after + timedelta(seconds=0.4)


def test_a_slow_routine_runs_less_often_and_a_quick_one_each_minute(monkeypatch):
    now, runs = [0.0], []

    def taking(seconds):
        def routine():
            runs.append(seconds)
            now[0] += seconds

        return routine

    monkeypatch.setattr(runner, "periodic_tasks", [taking(0.5), taking(5)].copy)
    monkeypatch.setattr(runner, "_rested_at", {})
    monkeypatch.setattr(runner.time, "monotonic", lambda: now[0])
    for minute in range(10):
        now[0] = 60 * minute
        runner.run_periodic_tasks()
    assert (runs.count(0.5), runs.count(5)) == (10, 2)


def test_a_certificate_waits_behind_no_long_pdf_and_is_asked_for_ever_less_often(world, client):
    submission = world.submitted()
    client.force_login(world.a.officer)
    address = reverse("submissions:documents", args=[submission, 1])
    assert '?asked=2" hx-trigger="load delay:1s"' in client.get(address, {"asked": 1}).text
    assert 'hx-trigger="load delay:8s"' in client.get(address, {"asked": 7}).text
    jobs = Job.objects.filter(name__startswith="documents.").order_by("pk")
    assert [(job.arguments["paper"].split("-")[-1], job_types()[job.name].queue) for job in jobs] == [
        ("certificate.pdf", Queue.QUICK),
        ("submission.pdf", Queue.BACKGROUND),
    ]
