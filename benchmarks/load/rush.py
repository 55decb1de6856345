"""The last minute before a deadline. The clients send at set times, whether or not their last request was answered."""

import os
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from django.db.models import Q

from benchmarks.load import calculation, certificates, seed
from benchmarks.load.figures import percentile, spread, verdict
from benchmarks.load.officers import Officer, Tab, waiting_at
from benchmarks.servers import wait_until
from mvportal.history.models import Event
from mvportal.jobs.models import Job
from submissions.deadlines import Deadlines
from submissions.models import Revision

WAVES = (-60, -40, -20, -1, 0.1)
"""Seconds from the deadline. In each, every client sends one plan at the same instant."""
TWICE = 5
"""Every fifth client double-clicks."""
MOST_SECONDS = 5
_LEAD_SECONDS = 10
_PATIENCE_SECONDS = 420


def measure(port: int, clients: int) -> bool:
    deadline = Deadlines().to_file(seed.waiting_plans().first()).ends.timestamp()
    _move_clock_to(deadline - 1800)  # Before signing in, or the jump would sign everybody out.
    plans = {provider: waiting_at(provider) for provider in range(1, clients + 1)}
    with ThreadPoolExecutor(3) as pool:
        readings = pool.submit(calculation.stored_readings)
        officers = list(pool.map(lambda provider: Officer(port, provider, plans[provider]), plans))
    _move_clock_to(deadline + WAVES[0] - _LEAD_SECONDS)
    with ThreadPoolExecutor(2 * clients * len(WAVES)) as pool:
        with calculation.repeating(readings.result()) as calculated:
            visits = [
                visit for number, officer in enumerate(officers) for visit in _plan(pool, officer, number, deadline)
            ]
            _sleep_until(deadline + WAVES[-1] + 1)
        for visit in visits:
            visit.result()
    sound = [each for each in calculated if each.result and each.result.values.get("summer_kw")]
    print(f"\nMeanwhile a calculation of {calculation.ROWS:,} rows ran without a pause, {len(sound)} times over.")
    return _judge([tab for officer in officers for tab in officer.tabs], deadline) and bool(sound)


def _move_clock_to(moment: float) -> None:
    file = Path(os.environ["CLOCK_SHIFT_FILE"])
    file.with_suffix(".new").write_text(str(float(file.read_text()) + moment - time.time()))
    file.with_suffix(".new").replace(file)
    wait_until(lambda: 0 <= time.time() - moment < _LEAD_SECONDS, "the clock to move")
    time.sleep(2)  # For the other processes.


def _sleep_until(moment: float) -> None:
    time.sleep(max(0, moment - time.time()))


def _plan(pool: ThreadPoolExecutor, officer: Officer, number: int, deadline: float) -> list:
    """The officer stays on each receipt until the next plan is sent, and on the last until it has its certificate."""
    left = [threading.Event() for _ in WAVES]

    def send(wave: int, *, follow: bool) -> None:
        _sleep_until(deadline + WAVES[wave])
        if wave and WAVES[wave] < 0:
            left[wave - 1].set()
        reply = officer.certify(officer.tabs[wave])
        if follow and reply.status == 302 and "/revisions/" in reply.location:
            officer.watch(reply.location, left[wave], _PATIENCE_SECONDS)

    clicks = (False, True) if number % TWICE == 0 else (True,)
    return [pool.submit(send, wave, follow=follow) for wave in range(len(WAVES)) for follow in clicks]


def _judge(tabs: list[Tab], deadline: float) -> bool:
    """In time is by the client's clock, and what was accepted is by the database."""
    timely = [tab for tab in tabs if min(reply.sent_at for reply in tab.replies) < deadline]
    late, references = [tab for tab in tabs if tab not in timely], [tab.reference for tab in tabs]
    revisions = Revision.objects.filter(submission__reference__in=references)
    frozen = Counter(revisions.values_list("submission__reference", flat=True))
    recorded = Counter(Event.objects.filter(action="submit").values_list("chain", flat=True))

    def accepted(tab: Tab) -> bool:
        told = all(reply.location.endswith(f"/{tab.reference}/revisions/1/") for reply in tab.replies)
        return told and frozen[tab.reference] == recorded[f"submission:{tab.reference}"] == 1

    def refused(tab: Tab) -> bool:
        return not frozen[tab.reference] and all("The deadline passed" in reply.text for reply in tab.replies)

    twice = sum(len(tab.replies) > 1 for tab in timely)
    holds = [
        verdict(
            all(map(accepted, timely)) and len(timely) == len(tabs) - len(tabs) // len(WAVES),
            f"{sum(map(accepted, timely))} of {len(timely)} in time were accepted once; {twice} were sent twice",
        ),
        verdict(all(map(refused, late)), f"{sum(map(refused, late))} of {len(late)} late ones were refused"),
    ]
    received = dict(revisions.values_list("submission__reference", "received_at"))
    lags = [received[tab.reference].timestamp() - tab.replies[0].sent_at for tab in timely if tab.reference in received]
    print(f"From the last byte to the time of receipt: {spread(lags)}")
    answers = [reply.seconds for tab in timely for reply in tab.replies]
    print(f"From the click to its answer: {spread(answers)}")
    slow = percentile(answers, 0.95)
    holds.append(verdict(slow <= MOST_SECONDS, f"95% of the answers came within {slow:.1f} s"))
    return _certified(list(frozen), deadline) and all(holds)


def _certified(references: list[str], deadline: float) -> bool:
    made = certificates.of(references)
    with suppress(TimeoutError):
        wait_until(lambda: time.sleep(1) or made.count() == len(references), "the certificates", _PATIENCE_SECONDS)
    last = made.latest("made_at").made_at.timestamp() - deadline
    print(f"From receipt to the certificate: {spread(certificates.waits(references))}")
    print(f"Jobs still to do: {dict(Counter(certificates.unfinished_jobs().values_list('name', flat=True)))}")
    failed = Job.objects.filter(Q(attempts__gt=1) | ~Q(error="")).count()
    what = f"{made.count()} certificates, the last {last:.0f} s after the deadline; {failed} jobs met an error"
    return verdict(made.count() == len(references) and not failed, what)
