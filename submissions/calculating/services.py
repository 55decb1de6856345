from collections.abc import Collection, Iterable, Iterator

from django.db import transaction
from django.db.models import F, Q

from calculations.records.canonical import canonical
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from calculations.run import Progress
from mvportal import clock
from mvportal.jobs.services import enqueue, nudge
from mvportal.market.selectors import rules_for
from submissions.calculating.draft_values import hold_for_upgrade, note_values
from submissions.calculating.inputs import InputContext
from submissions.calculating.requests import build_request
from submissions.dossiers import Dossier
from submissions.models import Analysis, Calculation, Submission
from submissions.states import UNSENT
from submissions.workflow.transitions import locked

REFRESH = "submissions.refresh"


def request_calculation(request: Values, files: Iterable[FileRecord], submission: Submission | None) -> Calculation:
    """Store the request and queue it. Its paths are `source_path`s of `files`."""
    with transaction.atomic():
        records = [file.model_dump() for file in files]
        calculation = Calculation.objects.create(
            submission=submission, request_json=canonical(request), file_records=records
        )
        queue_calculation(calculation)
    return calculation


@transaction.atomic
def queue_calculation(calculation: Calculation) -> None:
    calculation.job = enqueue("submissions.calculate", calculation=calculation.pk)
    calculation.save(update_fields=["job"])


def finish(calculation: Calculation, result: Result) -> bool:
    """Store the result. False if the calculation has one already, which stands."""
    unfinished = Calculation.objects.filter(pk=calculation.pk, finished_at=None)
    ending = {"result_json": result.model_dump_json(), "engine_version": result.engine_version}
    return bool(unfinished.update(finished_at=clock.now(), **ending))


def outdated(submission: Submission) -> Iterator[tuple[Analysis, Values | None, list[FileRecord]]]:
    """The analyses whose calculation is not the one that their inputs call for now, each with the one that is."""
    analyses = submission.analyses.select_related("claim__resource", "calculation").defer("calculation__result_json")
    if not (found := list(analyses.prefetch_related("attachments__file"))):
        return
    rules, claims = rules_for(submission.programme, submission.year), list(submission.claims.select_related("resource"))
    for analysis in found:
        given = InputContext(submission, analysis, claims)
        request = build_request(given, rules)
        if not _still_serves(analysis.calculation, request):
            yield analysis, request, given.files


def _still_serves(calculation: Calculation | None, request: Values | None) -> bool:
    if calculation is None or request is None:
        return calculation is None and request is None
    if calculation.from_earlier_engine:
        return False
    if (wanted := canonical(request)) == calculation.request_json:
        return True
    parameters, had = request["rule_parameters"], calculation.request.get("rule_parameters", {})
    if canonical(calculation.request | {"rule_parameters": parameters}) != wanted:
        return False
    return not may_rest_on(calculation.result, {name for name in parameters if parameters[name] != had.get(name)})


def may_rest_on(result: Result | None, parameters: Collection[str]) -> bool:
    """Whether it read one of them. A refused result does not say what it read, and one to come cannot yet."""
    return result is None or result.refused or any(name in result.rule_parameters for name in parameters)


@transaction.atomic
def refresh_calculations(submission: Submission) -> None:
    """Bring an unsent submission's calculations in line with its inputs, the operator's values and the engine."""
    current = locked(submission)
    if current.is_unsent:
        replaced = list(outdated(current))
        if any(analysis.calculation and analysis.calculation.from_earlier_engine for analysis, *_ in replaced):
            hold_for_upgrade(current)
        for analysis, request, files in replaced:
            analysis.calculation = request_calculation(request, files, current) if request else None
            analysis.save(update_fields=["calculation"])


def refresh(progress: Progress, submission: int) -> None:
    refresh_calculations(Submission.objects.get(pk=submission))


def draft_to_read(submission: Submission) -> Dossier:
    """For a GET. Calculations that are outdated are left to a worker, and the draft is pending until it has them."""
    if is_outdated := submission.is_unsent and any(outdated(submission)):
        nudge(REFRESH, submission=submission.pk)
    dossier = Dossier.of_draft(submission)
    dossier.outdated = is_outdated
    return dossier


@transaction.atomic
def bring_up_to_date(draft: Submission) -> None:
    """For a draft that nobody has open. Its owners hear of a value that moves, now or when the results are in."""
    refresh_calculations(draft)
    note_values(locked(draft))


def note_changed_drafts() -> None:
    """A value can move with no new result, as when a calculation is removed."""
    changed = Q(changed_at__gt=F("draft_values__noted_at")) | Q(draft_values__recalculating_because__gt="")
    for draft in Submission.objects.filter(changed, state__in=UNSENT):
        bring_up_to_date(draft)
