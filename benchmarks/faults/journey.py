"""One run: a user takes each step, meets the fault at one of them, and sends every request again."""

import time
import traceback
from collections.abc import Callable, Sequence

from django.db.models import QuerySet

from benchmarks.faults import checks
from benchmarks.faults.aiming import send_all
from benchmarks.faults.catalogue import Fault
from benchmarks.faults.clients import Answer, Api, Browser, Told
from benchmarks.faults.deployment import PATIENCE_SECONDS, Portal
from benchmarks.faults.filing import Act, Filing
from benchmarks.faults.outcomes import Outcome, Rule
from benchmarks.faults.people import People
from mvportal.jobs.models import Job

_WAITS_FOR = {
    "claim": "submissions.calculate",
    "send": "draft_copies.make",
    "decide": "double_claims.find",
}
_LONGEST_OUTAGE_SECONDS = 30


class Journey:
    def __init__(self, portal: Portal, people: People, seed: int, fault: Fault) -> None:
        self.portal, self.people, self.fault, self.in_force = portal, people, fault, False
        self.log_start = portal.log.stat().st_size
        self.jobs = Job.objects.filter(pk__gt=Job.objects.latest("pk").pk)
        self.filing = Filing(people, seed, by_pages=fault.chance.random() < 0.5)
        how = [fault.way, "pages" if self.filing.by_pages else "API", *fault.aim]
        self.outcome = Outcome(seed, portal.embedded, fault.name, ", ".join(filter(None, how)))

    def run(self) -> Outcome:
        began = time.monotonic()
        try:
            for name, step in self.filing.steps().items():
                if name in _WAITS_FOR:
                    self._wait_for(self.jobs.filter(name=_WAITS_FOR[name]))
                self._take(name, step())
            self._wait_for(self.jobs)
            self.check()
        except Exception:
            self.outcome.require(False, Rule.SERVED, traceback.format_exc(limit=-4))
            self._mend()
        self.outcome.landed &= self._was_felt()
        self.outcome.seconds = time.monotonic() - began
        if self.outcome.violations:
            print(self.portal.logged_since(self.log_start)[-6000:])
        return self.outcome

    def check(self) -> None:
        checks.check_all(self.filing, self.jobs, self.portal.mail, self.outcome)

    def _take(self, step: str, acts: Sequence[Act]) -> None:
        before = [act.times_done for act in acts]
        if step == self.fault.aim.step:
            answers, excuses = self._meet_the_fault(acts), self.fault.excuses
        else:
            answers, excuses = send_all(acts), ()
        for act, answer, was in zip(acts, answers, before, strict=True):
            checks.check_answer(step, answer, was, act.times_done, excuses, self.outcome)
        for act in acts:
            was, answer = act.times_done, act.sending.send()
            checks.check_answer(f"{step}, sent again", answer, was, act.times_done, (), self.outcome)
            if was and isinstance(act.sending.client, Api) and act.sending.request.method == "POST":
                self.outcome.require(answer.told == Told.DONE, Rule.TRUTH, f"{step} was not replayed: {answer.gist}")
        done = sum(act.times_done for act in acts)
        self.outcome.require(done <= 1, Rule.ONCE, f"{step} was done {done} times")
        if not done:
            raise RuntimeError(f"{step} could not be done: {[answer.gist for answer in answers]}")

    def _meet_the_fault(self, acts: Sequence[Act]) -> list[Answer]:
        self.in_force, officer = True, self.people.officer
        answers = self.fault.meet(acts, self.outcome)
        if self.fault.excuses:
            look = officer.browser.look()
            self.outcome.require(look.told in (Told.DONE, *self.fault.excuses), Rule.TRUTH, f"a page: {look}")
            self._mend()
        else:
            signing_in = Browser(self.portal.url).sign_in(officer.user.email)
            self.outcome.require(signing_in.told == Told.DONE, Rule.SERVED, f"signing in: {signing_in}")
        return answers

    def _mend(self) -> None:
        if self.in_force:
            _wait(self._was_felt, _LONGEST_OUTAGE_SECONDS)
            time.sleep(self.fault.chance.uniform(0, 4) if self.fault.traces else 0)
            self.in_force = False
            self.fault.mend(self.outcome)
            self.portal.wait_for_web()

    def _was_felt(self) -> bool:
        logged = self.portal.logged_since(self.log_start)
        return not self.fault.traces or any(trace in logged for trace in self.fault.traces)

    def _wait_for(self, jobs: QuerySet[Job]) -> None:
        self._mend()
        _wait(lambda: not jobs.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING]).exists(), PATIENCE_SECONDS)


def _wait(condition: Callable[[], bool], seconds: float) -> None:
    """What has not happened in time is for the checks to find."""
    give_up = time.monotonic() + seconds
    while not condition() and time.monotonic() < give_up:
        time.sleep(0.3)
