"""A checker that never complains proves nothing. Here a sound run is damaged in each way that it should notice."""

import random
from collections.abc import Callable

from django.core.files.storage import default_storage

from benchmarks.faults.catalogue import Fault
from benchmarks.faults.checks import check_answer
from benchmarks.faults.clients import Answer, Told
from benchmarks.faults.deployment import Portal
from benchmarks.faults.journey import Journey
from benchmarks.faults.outcomes import Rule
from benchmarks.faults.people import People
from mvportal.files.models import StoredFile
from mvportal.history.models import Event
from mvportal.history.triggers import remove_triggers
from mvportal.jobs.models import Job


def lose_an_upload(journey: Journey) -> None:
    default_storage.delete(StoredFile(sha256=journey.filing.hashes["lamps.csv"]).location)


def decide_again(journey: Journey) -> None:
    first = journey.filing.decisions.get()
    verdict = {"outcome": "approved", "reason": "Again.", "supersedes": first.pk}
    journey.people.reviewer.api.call("POST", "create_decision", journey.filing.reference, 1, json=verdict).send()


def strand_a_job(journey: Journey) -> None:
    Job.objects.create(name="notices.mail", state=Job.State.RUNNING, attempts=1)


def drop_a_mail(journey: Journey) -> None:
    received = journey.portal.mail.received
    received.remove(next(each for each in received if journey.filing.reference in each[1]))


def rewrite_the_history(journey: Journey) -> None:
    remove_triggers()
    Event.objects.filter(chain=journey.filing.submission.chain, action="submit").update(actor="Somebody else")


def deny_what_was_saved(journey: Journey) -> None:
    check_answer("certify", Answer(Told.NOT_DONE, "Nothing was saved."), 0, 1, [Told.OUTAGE], journey.outcome)


_PLANTS: dict[Rule, Callable[[Journey], None]] = {
    Rule.KEPT: lose_an_upload,
    Rule.MAIL: drop_a_mail,
    Rule.TRUTH: deny_what_was_saved,
    Rule.JOBS: strand_a_job,
    Rule.ONCE: decide_again,
    Rule.HISTORY: rewrite_the_history,
}


def all_are_caught(portal: Portal) -> bool:
    journey = Journey(portal, People(portal), 0, Fault(portal, random.Random(0)))
    outcome = journey.run()
    print(outcome)
    results = [not outcome.violations]
    for rule, plant in _PLANTS.items():
        held = rule not in dict(outcome.violations)
        plant(journey)
        journey.check()
        results.append(held and rule in dict(outcome.violations))
        print(f"{plant.__name__}: {'caught' if results[-1] else 'MISSED'}: {dict(outcome.violations).get(rule)}")
    return all(results)
