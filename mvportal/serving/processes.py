"""The commands that make up a running portal."""

import sys

from mvportal.jobs.types import Queue

_CELERY = [sys.executable, "-m", "celery", "--quiet", "--app", "mvportal.jobs.celery"]


def web(host: str, port: int) -> list[str]:
    return [sys.executable, "-m", "mvportal.serving.web", host, str(port)]


def worker(queue: Queue) -> list[str]:
    alone = ["--pool", "solo", "--without-mingle", "--without-gossip", "--without-heartbeat"]
    return [*_CELERY, "worker", "--queues", queue, "--hostname", f"{queue}@%h", *alone]


def scheduler() -> list[str]:
    """It keeps no schedule on disk: periodic tasks look at the database to see what is due."""
    return [*_CELERY, "beat", "--scheduler", "celery.beat:Scheduler"]


def demo_loader() -> list[str]:
    return [sys.executable, "-m", "mvportal.serving.demo"]


def all_of(host: str, port: int) -> dict[str, list[str]]:
    return {
        "web server": web(host, port),
        **{f"{queue} worker": worker(queue) for queue in Queue},
        "scheduler": scheduler(),
    }
