"""A budget of memory, so that a file that would exhaust the machine is refused instead."""

import os
import resource
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_USUAL_MB = 2048
_LOOK_EVERY_SECONDS = 0.02
_STATUS = Path("/proc/self/statm")


class OverBudget(MemoryError):
    def __init__(self, megabytes: int) -> None:
        super().__init__()
        self.megabytes = megabytes


def budget_mb() -> int:
    return int(os.environ.get("MVPORTAL_JOB_MEMORY_MB") or _USUAL_MB)


def in_words(fault: MemoryError) -> str:
    limit = f"the {fault.megabytes:,} MB that one job may use" if isinstance(fault, OverBudget) else "the machine has"
    return (
        f"This needs more memory than {limit}. Split the data into smaller files, or among several calculations. "
        "Look for repeated rows, and for dates far from the rest."
    )


@contextmanager
def budget(megabytes: int) -> Iterator[None]:
    """Raise `OverBudget` in the block once the process has grown by more than this.

    It looks between Python's steps, so one step of a library can overshoot. Only the main thread can be interrupted.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    most = _resident_bytes() + (megabytes << 20)

    def look(*signalled: object) -> None:
        if _resident_bytes() > most:
            signal.setitimer(signal.ITIMER_VIRTUAL, 1, _LOOK_EVERY_SECONDS)  # Time to let go of it, and to say why.
            raise OverBudget(megabytes)

    earlier = signal.signal(signal.SIGVTALRM, look)
    signal.setitimer(signal.ITIMER_VIRTUAL, _LOOK_EVERY_SECONDS, _LOOK_EVERY_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, signal.SIG_IGN if earlier is signal.SIG_DFL else earlier)


def _resident_bytes() -> int:
    """Outside Linux it is the most so far, so a job that follows a larger one can use as much as that did."""
    if sys.platform == "linux":
        return int(_STATUS.read_bytes().split()[1]) * resource.getpagesize()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
