"""With this folder on PYTHONPATH, a process's clock is ahead by the seconds in the file that CLOCK_SHIFT_FILE names."""

import os
import threading
import time
from pathlib import Path

import time_machine

_FILE = Path(os.environ["CLOCK_SHIFT_FILE"])


def _shift_by(seconds: float) -> float:
    _traveller.move_to(time_machine.escape_hatch.time.time() + seconds)
    time.time()  # The clock ticks from its first reading.
    return seconds


def _follow(shift: float) -> None:
    while True:
        time.sleep(1)
        if (wanted := float(_FILE.read_text())) != shift:
            shift = _shift_by(wanted)


def _start() -> None:
    threading.Thread(target=_follow, args=[_shift_by(float(_FILE.read_text()))], daemon=True).start()


_traveller = time_machine.travel(time.time()).start()
_start()
os.register_at_fork(after_in_child=_start)  # The web server's second process would have no such thread.
