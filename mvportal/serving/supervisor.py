"""Keeps child processes running, and takes them along when it ends."""

import ctypes
import logging
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence

logger = logging.getLogger(__name__)

_PR_SET_PDEATHSIG = 1
_GRACE_SECONDS = 5


def _die_with_parent() -> None:
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def _start(command: Sequence[str]) -> subprocess.Popen[bytes]:
    tie = _die_with_parent if sys.platform == "linux" else None
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=tie, start_new_session=True)


def supervise(commands: Mapping[str, Sequence[str]], each_second: Callable[[], None]) -> None:
    """Run until a signal asks to stop. A child that ends is started again."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stopping.set())
    children = {name: _start(command) for name, command in commands.items()}
    try:
        while not stopping.wait(1):
            for name, child in children.items():
                if child.poll() is not None:
                    logger.warning("The %s ended with status %s, and is started again.", name, child.returncode)
                    children[name] = _start(commands[name])
            each_second()
    finally:
        _stop(list(children.values()))


def _stop(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    for child in children:
        try:
            child.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            child.kill()  # Its job is a row, and runs again at the next start.
            child.wait()
