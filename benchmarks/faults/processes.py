"""`mvportal serve` and its descendants, found through /proc from the one process that we started."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from benchmarks.servers import wait_until

_GONE = (FileNotFoundError, ProcessLookupError)


class Serve:
    def __init__(self, port: int, log: Path, environment: Mapping[str, str] | None = None) -> None:
        command = [str(Path(sys.executable).with_name("mvportal")), "serve", "--demo", "--port", str(port)]
        with log.open("a") as output:
            self.process = subprocess.Popen(
                command, env=environment, stdout=output, stderr=output, preexec_fn=_as_from_a_terminal
            )
        self._signalled: list[int] = []

    def descendants(self) -> list[int]:
        family, parents = [self.process.pid], _parents()
        for member in family:
            family += [pid for pid, parent in parents.items() if parent == member]
        return family[1:] if self.process.poll() is None else []

    def child(self, word: str) -> int:
        """The one whose command has this argument."""
        found: list[int] = []

        def look() -> list[int]:
            found.extend(pid for pid in self.descendants() if word in _arguments(pid))
            return found

        wait_until(look, f"the process with {word}")
        return found[0]

    def send(self, number: signal.Signals) -> None:
        self._signalled += self.descendants()
        self.process.send_signal(number)

    def survivors(self) -> list[list[str]]:
        """Waits for it to end after `send`, and gives the commands of what it left running, which are then killed."""
        self.process.wait(60)
        with suppress(TimeoutError):
            wait_until(lambda: not any(map(_arguments, self._signalled)), "the children to end", 10)
        left = {pid: arguments for pid in self._signalled if (arguments := _arguments(pid))}
        for pid in left:
            os.kill(pid, signal.SIGKILL)
        self._signalled.clear()
        return list(left.values())


def _as_from_a_terminal() -> None:
    """A script in the background, or under nohup, would hand these on as ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def _parents() -> dict[int, int]:
    parents = {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(*_GONE):
            parents[int(process.name)] = int((process / "stat").read_bytes().rpartition(b")")[2].split()[1])
    return parents


def _arguments(pid: int) -> list[str]:
    """Empty for a process that has ended."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_text().split("\0")[:-1]
    except _GONE:
        return []


@contextmanager
def frozen(pid: int) -> Iterator[None]:
    """Holds a process at one moment of its work, for a fault that takes longer to bring about."""
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGCONT)
