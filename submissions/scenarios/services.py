"""Making and changing scenarios. None of it touches the submission, or goes into its history."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.methods.scenario.changes import MOST_CHANGES
from calculations.records.canonical import canonical
from calculations.records.scenarios import ChangeRecord, requests_of
from mvportal.accounts.models import User
from mvportal.jobs.services import retry
from mvportal.refusals import Refusal, Stale
from submissions.calculating.services import request_calculation
from submissions.dossiers import Dossier
from submissions.models import Decision
from submissions.scenarios.changes import checked_change
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.models import Adoption, Change, Scenario
from submissions.scenarios.selectors import dossier_of, readable_scenarios, require_may_try, scenarios_on
from submissions.workflow import permissions
from submissions.workflow.transitions import locked


@transaction.atomic
def start_scenario(dossier: Dossier, changes: list[ChangeRecord], *, title: str = "", by: User) -> Scenario:
    """`changes` come from `checked_change`. An open one of the user's with just these is given, and not made again."""
    locked(dossier.submission)
    require_may_try(dossier, by)
    own = permissions.provider(dossier.submission, by)
    _require_room(len(changes))
    texts, title = [_text_of(change) for change in changes], title.strip()
    others = list(scenarios_on(dossier, by).prefetch_related("changes"))
    for other in others:
        same = [change.record_json for change in other.changes.all()] == texts and title in ("", other.title)
        if same and other.is_open and other.author == by:
            return other
    scenario = Scenario.objects.create(
        submission=dossier.submission,
        revision=dossier.revision,
        title=title or f"Scenario {len(others) + 1}",
        audience=Scenario.Audience.PROVIDER if own else Scenario.Audience.AUTHOR,
        author=by,
    )
    Change.objects.bulk_create(Change(scenario=scenario, record_json=text) for text in texts)
    _run(Evaluation(scenario, dossier))
    return scenario


@transaction.atomic
def copy_scenario(scenario: Scenario, *, by: User) -> Scenario:
    """The way to go on from one that is no longer open, or to try two endings."""
    if not readable_scenarios(by).filter(pk=scenario.pk).exists():
        raise PermissionDenied
    changes = [change.record for change in scenario.changes.all()]
    return start_scenario(dossier_of(scenario), changes, title=f"{scenario.title[:190]} (copy)", by=by)


def save_change(
    scenario: Scenario, analysis: int, given: Mapping[str, Any], *, replacing: int | None = None, by: User
) -> Change:
    """Add it at the end, unless it is there already, or put it in the place of the change with that id."""
    with _editing(scenario, by) as evaluation:
        text, changes = _text_of(checked_change(evaluation.dossier, analysis, given)), scenario.changes.all()
        if replacing is None:
            _require_room(changes.exclude(record_json=text).count() + 1)
            return changes.filter(record_json=text).first() or changes.create(scenario=scenario, record_json=text)
        if not changes.filter(pk=replacing).update(record_json=text):
            raise Stale("Somebody has removed this change in the meantime.")
        return changes.get(pk=replacing)


def remove_change(change: Change, *, by: User) -> None:
    with _editing(change.scenario, by):
        change.delete()


def rename(scenario: Scenario, title: str, *, by: User) -> None:
    if not title.strip():
        raise Refusal("Enter a name for the scenario.", code="title_missing", field="title")
    with _editing(scenario, by):
        scenario.title = title.strip()
        scenario.save(update_fields=["title"])


def run_again(scenario: Scenario, *, by: User) -> None:
    """After the draft or the engine has changed, or a worker has failed."""
    with _editing(scenario, by):
        for calculation in scenario.calculations.select_related("job"):
            if calculation.job:
                retry(calculation.job)


@transaction.atomic
def delete_scenario(scenario: Scenario, *, by: User) -> None:
    _open(scenario, by).delete()


def put_forward(scenario: Scenario) -> None:
    """For a proposal, under the submission's lock: the other reviewers now see it."""
    Scenario.objects.filter(pk=scenario.pk, audience=Scenario.Audience.AUTHOR).update(
        audience=Scenario.Audience.REVIEWERS
    )


def adopt(evaluation: Evaluation, decision: Decision) -> Adoption:
    """For a decision, under the submission's lock: whoever may read the revision now sees it."""
    if evaluation.record is None:
        raise ValueError("The scenario has no result.")
    Scenario.objects.filter(pk=evaluation.scenario.pk).update(audience=Scenario.Audience.READERS)
    return Adoption.objects.create(
        decision=decision, scenario=evaluation.scenario, record_json=evaluation.record.as_text()
    )


def _text_of(change: ChangeRecord) -> str:
    return canonical(change.model_dump(mode="json"))


def _require_room(changes: int) -> None:
    if changes > MOST_CHANGES:
        raise Refusal(f"A scenario has at most {MOST_CHANGES} changes.", code="too_many_changes")


def _open(scenario: Scenario, user: User) -> Scenario:
    """Takes the lock that a decision takes, so that no change slips in while the scenario is being adopted."""
    locked(scenario.submission)
    if not (current := readable_scenarios(user).filter(pk=scenario.pk).first()):
        raise PermissionDenied
    if not current.is_open:
        raise Refusal("This scenario is on record, and cannot be changed. Make a copy of it.", code="scenario_fixed")
    return current


@contextmanager
def _editing(scenario: Scenario, user: User) -> Iterator[Evaluation]:
    with transaction.atomic():
        current = _open(scenario, user)
        dossier = dossier_of(current)
        yield Evaluation(current, dossier)
        _run(Evaluation(current, dossier))


def _run(evaluation: Evaluation) -> None:
    """The calculations belong to no submission, so nothing that follows a provider's calculations follows these."""
    calculations = [
        evaluation.calculations[record.analysis] or request_calculation(request, record.files, None)
        for record, request in requests_of(evaluation.dossier.content, evaluation.records)
    ]
    evaluation.scenario.calculations.set(calculations)
