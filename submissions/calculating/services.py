from collections.abc import Iterable, Iterator

from django.db import transaction

from calculations.records.canonical import canonical
from calculations.records.revision import FileRecord
from calculations.results import Values
from mvportal.jobs.services import enqueue
from mvportal.market.selectors import rules_for
from submissions.calculating.inputs import Supply
from submissions.calculating.requests import build_request
from submissions.models import Analysis, Calculation, Submission
from submissions.workflow.door import locked


def request_calculation(request: Values, files: Iterable[FileRecord], submission: Submission | None) -> Calculation:
    """Store the request and queue it. Its paths are `source_path`s of `files`."""
    with transaction.atomic():
        records = [file.model_dump() for file in files]
        calculation = Calculation.objects.create(
            submission=submission, request_json=canonical(request), file_records=records
        )
        calculation.job = enqueue("submissions.calculate", calculation=calculation.pk)
        calculation.save(update_fields=["job"])
    return calculation


def outdated(submission: Submission) -> Iterator[tuple[Analysis, Values | None, list[FileRecord]]]:
    """The analyses whose calculation is not the one that their inputs call for now, each with the one that is."""
    analyses = submission.analyses.select_related("claim__resource", "calculation").defer("calculation__result_json")
    if not (found := list(analyses.prefetch_related("attachments__file"))):
        return
    rules, claims = rules_for(submission.programme, submission.year), list(submission.claims.select_related("resource"))
    for analysis in found:
        given = Supply(submission, analysis, claims)
        request = build_request(given, rules)
        if (request and canonical(request)) != (analysis.calculation and analysis.calculation.request_json):
            yield analysis, request, given.files


@transaction.atomic
def refresh_calculations(submission: Submission) -> None:
    """Bring an unsent submission's calculations in line with its inputs and with the operator's parameters and data."""
    current = locked(submission)
    if current.is_unsent:
        for analysis, request, files in list(outdated(current)):
            analysis.calculation = request_calculation(request, files, current) if request else None
            analysis.save(update_fields=["calculation"])
