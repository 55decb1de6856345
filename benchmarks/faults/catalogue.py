"""The faults: where each can be aimed, how it strikes and how it is fixed."""

import os
import random
import signal
import time
from collections.abc import Sequence
from contextlib import closing

from django.conf import settings
from django.db import connection
from redis import Redis

from benchmarks.faults.aiming import (
    BEFORE,
    COMMITTED,
    SCHEDULER,
    WRITING,
    Aim,
    frozen_between_writes,
    send_all,
    send_and_strike,
)
from benchmarks.faults.clients import Answer, Told
from benchmarks.faults.deployment import Portal
from benchmarks.faults.filing import Act
from benchmarks.faults.mail import WAYS_TO_FAIL
from benchmarks.faults.outcomes import Outcome, Rule
from mvportal.files.models import StoredFile
from mvportal.jobs.types import Queue

CALCULATION = Aim("upload", "submissions.calculate")
_JOBS = [
    CALCULATION,
    Aim("certify", "documents.make"),
    Aim("certify", "documents.make_long"),
    Aim("certify", "notices.mail"),
    Aim("certify", "double_claims.find"),
    Aim("certify", "risk.assess"),
    Aim("copy", "draft_copies.make"),
    Aim("decide", "documents.make"),
    Aim("package", "packages.build"),
]
_STEPS = ("attach", "upload", "certify", "comment", "decide")
_REQUESTS = [Aim(step, moment) for step in _STEPS for moment in (WRITING, COMMITTED)]
_REQUESTS += [Aim("claim", WRITING), Aim("send", WRITING)]


class Fault:
    """As it stands, this one does nothing."""

    name = "None"
    aims: Sequence[Aim] = [Aim("attach", BEFORE)]
    ways: Sequence[str] = [""]
    excuses: Sequence[Told] = ()
    """The failures that a user may meet. A fault with none stays in force until the user has to wait for a worker."""
    traces: Sequence[str] = ()
    """The log has one of these once the portal has felt the fault."""

    def __init__(self, portal: Portal, chance: random.Random) -> None:
        self.portal, self.chance = portal, chance
        self.aim, self.way = chance.choice(self.aims), chance.choice(self.ways)

    @staticmethod
    def applies(portal: Portal) -> bool:
        return True

    def meet(self, acts: Sequence[Act], outcome: Outcome) -> list[Answer]:
        answers, outcome.landed = send_and_strike(acts, self.aim, self.portal.serve, self.strike)
        return answers

    def strike(self) -> None:
        pass

    def mend(self, outcome: Outcome) -> None:
        pass

    def _kill(self, process: str) -> None:
        os.kill(self.portal.serve.child(process), signal.SIGKILL)


class WorkerKilled(Fault):
    name, aims = "Worker killed", _JOBS

    def strike(self) -> None:
        self._kill(self.aim.process)


class SchedulerKilled(WorkerKilled):
    """Its own work takes a millisecond. So a worker dies with it, whose job only the scheduler's sweep brings back."""

    name = "Scheduler killed"

    def strike(self) -> None:
        self._kill(SCHEDULER)
        super().strike()


class WebKilled(Fault):
    name, aims, excuses = "Web server killed", _REQUESTS, [Told.NOTHING]

    def strike(self) -> None:
        self._kill(self.aim.process)


class ServeKilled(Fault):
    name, aims, ways, excuses = "All of serve killed", _REQUESTS + _JOBS, ["SIGKILL"], [Told.NOTHING]

    def strike(self) -> None:
        connection.close()  # So that SQLite has to recover on its own.
        self.portal.serve.send(signal.Signals[self.way])

    def mend(self, outcome: Outcome) -> None:
        left = self.portal.serve.survivors()
        outcome.require(not left, Rule.STOPPED, f"still running: {left}")
        self.portal.start()


class RedisDown(Fault):
    """It comes back empty, unless it only hung."""

    name, ways, traces = "Redis down", ["killed", "killed", "hung"], ["the broker did not take it"]
    aims = [
        Aim("claim", BEFORE),
        Aim("claim", BEFORE),
        *(Aim(step, WRITING) for step in ("upload", "certify", "decide")),
    ]

    @staticmethod
    def applies(portal: Portal) -> bool:
        return not portal.embedded

    def strike(self) -> None:
        self.portal.redis.process.send_signal(signal.SIGSTOP if self.way == "hung" else signal.SIGKILL)

    def mend(self, outcome: Outcome) -> None:
        if self.way == "hung":
            self.portal.redis.process.send_signal(signal.SIGCONT)
        else:
            self.portal.redis.restart()


class BrokerEmptied(Fault):
    """The workers are held until the request has queued its jobs, so that there is something to lose."""

    name, aims = "Broker emptied", [Aim(step, "with its jobs queued") for step in ("upload", "certify", "decide")]

    def meet(self, acts: Sequence[Act], outcome: Outcome) -> list[Answer]:
        queue = Queue.CALCULATIONS if self.aim.step == "upload" else Queue.QUICK
        with frozen_between_writes(self.portal.serve.child(queue)):
            answers = send_all(acts)
            outcome.landed = self._empty(queue) > 0
        return answers

    def _empty(self, queue: str) -> int:
        if self.portal.redis:
            with closing(Redis.from_url(self.portal.redis.url)) as redis:
                return redis.pipeline().llen(queue).flushall().execute()[0]
        messages = list(settings.BROKER_DIR.glob(f"{queue}/*"))
        for message in messages:
            message.unlink()
        return len(messages)


class PostgresRestarted(Fault):
    name, aims, ways = "PostgreSQL restarted", _REQUESTS + _JOBS, ["fast", "immediate"]
    excuses, traces = [Told.OUTAGE], ["OperationalError", "InterfaceError"]
    applies = RedisDown.applies

    def strike(self) -> None:
        connection.close()
        self.portal.postgres.stop(self.way)

    def mend(self, outcome: Outcome) -> None:
        self.portal.postgres.start()


class MailDown(Fault):
    name, aims, ways = "Mail down", [Aim("certify", BEFORE), Aim("decide", BEFORE)], WAYS_TO_FAIL
    traces = ["TryLater"]

    def strike(self) -> None:
        self.portal.mail.fail(self.way)

    def mend(self, outcome: Outcome) -> None:
        self.portal.mail.mend()


class DiskFull(Fault):
    """The disk of the files, the temporary files, SQLite and the folder broker. PostgreSQL's is another."""

    name, excuses, traces = "Disk full", [Told.OUTAGE], ["OSError", "OperationalError", "BodyLost"]
    aims = [Aim("attach", BEFORE), Aim("upload", BEFORE), CALCULATION, Aim("certify", "documents.make")]

    def __init__(self, portal: Portal, chance: random.Random) -> None:
        if portal.embedded:
            self.aims = [Aim("attach", BEFORE), CALCULATION, Aim("certify", WRITING), Aim("decide", WRITING)]
        super().__init__(portal, chance)

    @staticmethod
    def applies(portal: Portal) -> bool:
        return portal.disk.can_be_filled

    def meet(self, acts: Sequence[Act], outcome: Outcome) -> list[Answer]:
        if self.portal.embedded:  # Or SQLite would write in the room that its log has from before.
            connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
        return super().meet(acts, outcome)

    def strike(self) -> None:
        # With some room left, a large upload fails in the web server, in Django or in the storage.
        self.portal.disk.fill(leaving=self.chance.randrange(6_000_000) if self.aim.step == "attach" else 0)

    def mend(self, outcome: Outcome) -> None:
        self.portal.disk.free()


class UploadCut(Fault):
    name, excuses = "Upload cut off", [Told.NOTHING]
    aims, ways = [Aim(step, "in its body") for step in ("attach", "upload")], ["anywhere", "one byte short"]

    def meet(self, acts: Sequence[Act], outcome: Outcome) -> list[Answer]:
        (act,), before = acts, self._stored()
        answer = act.sending.send_part(self.chance.random() if self.way == "anywhere" else 1)
        time.sleep(1)
        outcome.require(not act.times_done and self._stored() == before, Rule.TRUTH, "a cut upload stored something")
        outcome.landed = answer.told == Told.NOTHING
        return [answer]

    def _stored(self) -> object:
        return StoredFile.objects.count(), set(settings.DATA_DIR.glob("files/*/*"))


FAULTS = [
    WorkerKilled,
    WebKilled,
    RedisDown,
    DiskFull,
    PostgresRestarted,
    SchedulerKilled,
    MailDown,
    ServeKilled,
    UploadCut,
    BrokerEmptied,
]


def fault_for(portal: Portal, seed: int, *, turn: int) -> Fault:
    """The faults take turns, so that none is left out by chance. The seed chooses the moment and the way."""
    faults = [fault for fault in FAULTS if fault.applies(portal)]
    return faults[turn % len(faults)](portal, random.Random(seed))
