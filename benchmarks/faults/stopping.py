"""`mvportal serve`, stopped by each signal at each stage of its life."""

import os
import random
import signal
from collections.abc import Callable
from pathlib import Path

from benchmarks.faults.catalogue import CALCULATION, ServeKilled
from benchmarks.faults.deployment import PATIENCE_SECONDS, Portal
from benchmarks.faults.journey import Journey
from benchmarks.faults.people import People
from benchmarks.faults.processes import Serve
from benchmarks.servers import free_port, wait_until

SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL)


def nothing_is_left(portal: Portal) -> bool:
    results, people = [], People(portal)
    for number in SIGNALS:
        fault = ServeKilled(portal, random.Random(number))
        fault.name, fault.aim, fault.way = "Stopped in a calculation", CALCULATION, number.name
        outcome = Journey(portal, people, number, fault).run()
        print(outcome, flush=True)
        results.append(outcome.landed and not outcome.violations)
    portal.stop()
    for number in SIGNALS:
        results += _stopped_while_starting(portal, number)
    return all(results)


def _stopped_while_starting(portal: Portal, number: signal.Signals) -> list[bool]:
    """Each start on the new folder has to go on from what the one before it left."""
    new, log = portal.disk.folder / number.name, portal.log.with_name(f"{number.name}.log")
    stages: dict[str, tuple[Path, Callable[[Serve], object]]] = {
        "migrating": (new, lambda serve: (new / "portal.sqlite3-wal").exists()),
        "loading the demo": (new, lambda serve: "Loading the demo" in log.read_text()),
        "starting its children": (Path(os.environ["MVPORTAL_DATA"]), lambda serve: len(serve.descendants()) > 1),
    }
    return [_stopped(number, stage, folder, log, reached) for stage, (folder, reached) in stages.items()]


def _stopped(number: signal.Signals, stage: str, folder: Path, log: Path, reached: Callable[[Serve], object]) -> bool:
    serve = Serve(free_port(), log, os.environ | {"MVPORTAL_DATA": str(folder)})
    try:
        wait_until(lambda: reached(serve), stage, PATIENCE_SECONDS)
    finally:
        serve.send(number)
        left = serve.survivors()
    print(f"{number.name} while {stage}: {left or 'nothing'} is left", flush=True)
    return not left
