"""Filing the cases in order of time, and counting what is found."""

from collections import Counter
from importlib import import_module
from typing import NamedTuple

import numpy as np
from django.db import transaction

from benchmarks.plausibility.cases import Case, Facts
from calculations.findings import Severity
from mvportal.accounts.models import Role
from mvportal.accounts.selectors import staff_of
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.pjm_dr.plans.comparing import compare_all
from programmes.pjm_ee.demo.steps import on
from reviews.decisions import decide
from reviews.risk.concerns import staff_findings
from reviews.verdicts import Verdict
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.states import State

PROGRAMMES = ("isone", "pjm_ee", "pjm_dr", "coned_nws")


class Outcome(NamedTuple):
    programme: str
    kind: str
    fault: str
    found: dict[str, str]
    """The plausibility warnings' messages, by code."""


@transaction.atomic
def run(held_out: bool, seed: int, only: list[str] | None) -> list[Outcome]:
    """Each fault spoils a filing picked at random. That is judged and undone, and the honest one is then approved."""
    outcomes = []
    for name in only or PROGRAMMES:
        module, chance = import_module(f"{__package__}.{name}"), np.random.default_rng([seed, PROGRAMMES.index(name)])
        cases = sorted(module.cases(chance), key=lambda case: case.day)
        planted = [[] for _ in cases]
        for fault in module.HELD_OUT if held_out else module.TUNING:
            planted[chance.choice([n for n, case in enumerate(cases) if case.kind == fault.kind])].append(fault)
        for case, faults in zip(cases, planted, strict=True):
            with on(case.day):
                for fault in faults:
                    with transaction.atomic():
                        found, _ = _judged(case, case.facts | fault.plant(case.facts))
                        outcomes.append(Outcome(name, case.kind, fault.name, found))
                        transaction.set_rollback(True)
                found, submission = _judged(case, case.facts)
                outcomes.append(Outcome(name, case.kind, "", found))
            with on(case.day, case.review_days):
                if case.review_days:
                    compare_all()
                reviewer = staff_of(submission.programme, Role.REVIEWER).first()
                decide(submission, Verdict(State.APPROVED, 1, "As filed."), by=reviewer)
    return outcomes


def _judged(case: Case, facts: Facts):
    """A fault can also cause an error that stops the signing. That is not counted, and the draft is judged instead."""
    submission = case.file(facts)
    try:
        case.provider.submit(submission)
        settle()
        dossier = Dossier.of_revision(submission.revision)
    except Refusal as refusal:
        if facts is case.facts:
            raise SystemExit(f"{case.kind}: {[each.message for each in refusal.findings]}") from refusal
        dossier = Dossier.of_draft(submission)
    warnings = (
        each for each in (*findings_for(dossier), *staff_findings(dossier)) if each.severity is Severity.WARNING
    )
    return {each.code: each.message for each in warnings if each.mw_at_stake is not None}, submission


def report(outcomes: list[Outcome]) -> None:
    for each in outcomes:
        if each.fault:
            print(f"{each.programme:10}{each.fault:70}{', '.join(each.found) or 'MISSED'}")
    for each in outcomes:
        if each.found and not each.fault:
            print(f"Honest, and flagged: {each.programme} {each.kind}: {' '.join(each.found.values())}")
    for programme in (*dict.fromkeys(each.programme for each in outcomes), "all"):
        counts = Counter((bool(one.fault), bool(one.found)) for one in outcomes if programme in (one.programme, "all"))
        faults, honest = (counts[kind, True] + counts[kind, False] for kind in (True, False))
        caught, flagged = counts[True, True], counts[False, True]
        print(f"{programme}: {caught} of {faults} faults caught, {flagged} of {honest} honest filings flagged")
