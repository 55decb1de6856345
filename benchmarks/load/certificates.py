"""How long a certificate takes on an ordinary day, when one submission follows another."""

import threading
import time

from django.db.models import QuerySet

from benchmarks.load.figures import spread, verdict
from benchmarks.load.officers import Officer, waiting_at
from benchmarks.servers import wait_until
from mvportal.jobs.models import Job
from mvportal.operations import heartbeats
from submissions.models import Document

MOST_SECONDS = 3


def of(references: list[str]) -> QuerySet[Document]:
    return Document.objects.filter(kind="certificate", revision__submission__reference__in=references)


def waits(references: list[str]) -> list[float]:
    """From each request's arrival until its certificate was stored."""
    moments = of(references).values_list("revision__received_at", "made_at")
    return [(made - received).total_seconds() for received, made in moments]


def unfinished_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING])


def measure(port: int, providers: list[int]) -> bool:
    """The first of them is also the first PDF that its worker makes."""
    wait_until(lambda: all(heartbeats.running().values()), "the workers")
    officers, seen = [Officer(port, provider, waiting_at(provider)) for provider in providers], []
    for officer, tab in ((each, tab) for each in officers for tab in each.tabs):
        start = time.perf_counter()
        link = officer.watch(officer.certify(tab).location, threading.Event(), seconds=120)
        if not link or not officer.client.get(link).body.startswith(b"%PDF"):
            return verdict(False, f"{tab.reference} got no certificate")
        seen.append(time.perf_counter() - start)
    ready = waits([tab.reference for officer in officers for tab in officer.tabs])
    print(f"\nFrom the click to the downloaded certificate: {spread(seen)}")
    holds = verdict(max(ready) <= MOST_SECONDS, f"{len(ready)} certificates were ready in: {spread(ready)}")
    wait_until(lambda: time.sleep(0.5) or not unfinished_jobs().exists(), "their other jobs", seconds=600)
    return holds
