"""Workers and the scheduler show that they run: in the database for the jobs page, and in a file for a health check."""

import os
import socket
import threading
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.db import Error, connection
from django.utils import timezone

from mvportal.jobs.types import Queue
from mvportal.operations.models import Pulse

_EVERY_SECONDS = 15
_SILENT = timedelta(minutes=1)
_SCHEDULER = "scheduler"


def worker_started(sender: Any, **signal: Any) -> None:
    _start(sender.hostname)


def scheduler_started(**signal: Any) -> None:
    _start(f"{_SCHEDULER}@{socket.gethostname()}")


def _start(name: str) -> None:
    threading.Thread(target=_beat, args=[name], daemon=True).start()


def _beat(name: str) -> None:
    while True:
        with suppress(Error, OSError):
            Pulse.objects.update_or_create(name=name, defaults={"at": timezone.now()})
            if path := os.environ.get("MVPORTAL_ALIVE_FILE"):
                Path(path).touch()
        connection.close()
        time.sleep(_EVERY_SECONDS)


def running() -> dict[str, int]:
    """For each queue's workers and for the scheduler, on how many machines they have run in the last minute."""
    names = Pulse.objects.filter(at__gte=timezone.now() - _SILENT).values_list("name", flat=True)
    parts = [name.partition("@")[0] for name in names]
    return {str(part): parts.count(part) for part in (*Queue, _SCHEDULER)}
