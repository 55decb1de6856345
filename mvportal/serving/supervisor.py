"""Keeps child processes running, and takes them along when it ends."""

import ctypes
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from functools import partial

logger = logging.getLogger(__name__)

Commands = Mapping[str, Sequence[str]]

_PR_SET_PDEATHSIG = 1
_GRACE_SECONDS = 5


def die_with(parent: int) -> None:
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:  # It ended before the tie was made.
        os._exit(1)


def _start(command: Sequence[str]) -> subprocess.Popen[bytes]:
    """In our session: Linux can share the processor equally among sessions, whatever their priorities."""
    tie = partial(die_with, os.getpid()) if sys.platform == "linux" else None
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=tie, process_group=0)


def supervise(commands: Commands, each_second: Callable[[], None], once: Commands | None = None) -> None:
    """Run until a signal asks to stop. A child that ends is started again: one of `once` only if it was killed."""
    signals = _noted_signals()
    children: dict[str, subprocess.Popen[bytes]] = {}
    try:
        while not signals:
            for name, command in {**commands, **(once or {})}.items():
                if child := children.get(name):
                    if child.poll() is None:
                        continue
                    if once and name in once and child.returncode >= 0:
                        once = {other: each for other, each in once.items() if other != name}
                        _kill_group(children.pop(name))
                        continue
                    logger.warning("The %s ended with status %s, and is started again.", name, child.returncode)
                    _kill_group(children.pop(name))
                children[name] = _start(command)
            time.sleep(1)
            each_second()
    finally:
        _stop(children.values())


def _noted_signals() -> list[int]:
    """A list, since a handler that set an Event could wait for ever for a lock that the code it interrupted holds."""
    noted: list[int] = []
    under_nohup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    for stopping in (signal.SIGINT, signal.SIGTERM, *(() if under_nohup else (signal.SIGHUP,))):
        signal.signal(stopping, lambda number, frame: noted.append(number))
    return noted


def _stop(children: Collection[subprocess.Popen[bytes]]) -> None:
    """A job that is cut short is a row, and runs again after the next start."""
    for child in children:
        child.terminate()
    give_up = time.monotonic() + _GRACE_SECONDS
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.wait(give_up - time.monotonic())
        _kill_group(child)


def _kill_group(child: subprocess.Popen[bytes]) -> None:
    """The child, and whatever it has started."""
    with suppress(ProcessLookupError, PermissionError):  # macOS gives the second for a group that has ended.
        os.killpg(child.pid, signal.SIGKILL)
    child.wait()
