"""On a busy machine the web server goes first, then certificates, and then the work for which nobody sits waiting."""

import os

from django.conf import settings

from mvportal.jobs.types import Queue

_NICENESS: dict[str, int] = {Queue.QUICK: 3, Queue.BACKGROUND: 8, Queue.CALCULATIONS: 8}


def give_way(queue: str) -> None:
    """It has no effect while there is a processor for each."""
    if settings.WORKERS_GIVE_WAY:
        os.setpriority(os.PRIO_PROCESS, 0, max(os.getpriority(os.PRIO_PROCESS, 0), _NICENESS.get(queue, 0)))
