"""A type of job: its name in the database, its work, and the queue that it waits in."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum


class Queue(StrEnum):
    """Each has its own workers, so that nothing long holds up a certificate or a mail."""

    QUICK = "quick"
    BACKGROUND = "background"
    """Long PDFs and the periodic tasks."""
    CALCULATIONS = "calculations"


class JobFailed(Exception):
    """Trying again would not help. The message is shown to the user."""


class TryLater(Exception):
    """Another server could not be used just now. The message is shown to the administrator."""


@dataclass(frozen=True)
class JobType:
    name: str
    """Rows hold it, so it never changes."""
    work: Callable[..., None]
    """Gets a `Progress` callable, then the job's arguments by name. It can run twice, and must do no harm."""
    queue: Queue = Queue.QUICK
    attempts: int = 3
    waits: bool = False
    """Whether it spends its time waiting for another server. It then runs on a thread of its own."""
