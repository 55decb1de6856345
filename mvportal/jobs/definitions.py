"""How an app declares its jobs, and what the scheduler does each minute. Either can run twice, and must do no harm."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from mvportal.registry import Registry

Work = TypeVar("Work", bound=Callable[..., None])


class Queue(StrEnum):
    """Each has its own workers, so that nothing long holds up a certificate or a mail."""

    QUICK = "quick"
    BACKGROUND = "background"
    """Long PDFs and the routines."""
    CALCULATIONS = "calculations"


class JobFailed(Exception):
    """Trying again would not help. The message is shown to the user."""


@dataclass(frozen=True)
class Definition:
    work: Callable[..., None]
    queue: Queue
    attempts: int


definitions: Registry[Definition] = Registry("job")
routines: Registry[Callable[[], object]] = Registry("routine")


def definition_of(name: str) -> Definition:
    """A row can outlive its job's code. It then fails where it can be seen, and holds up no other."""
    return definitions[name] if name in definitions else Definition(_unknown, Queue.QUICK, attempts=1)


def _unknown(progress: object, **arguments: object) -> None:
    raise JobFailed("This release of the portal has no such job.")


def job(name: str, *, queue: Queue = Queue.QUICK, attempts: int = 3) -> Callable[[Work], Work]:
    """The function gets a `Progress` callable, then the job's arguments by name."""

    def define(work: Work) -> Work:
        definitions.register(name)(Definition(work, queue, attempts))
        return work

    return define
