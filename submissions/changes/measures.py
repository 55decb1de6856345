"""Comparing tables of measures. They can have a million rows, so a worker does it, once for each pair."""

from django.db import transaction

from calculations.methods.metered.choice import HoursChoice
from calculations.records.canonical import canonical
from calculations.records.revision import Content, FileRecord
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.run import Progress
from mvportal.jobs.services import nudge
from mvportal.web.reads import may_write
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import dotted
from submissions.calculating.services import request_calculation
from submissions.dossiers import Dossier
from submissions.models import Calculation, Submission
from submissions.workflow.transitions import locked

ORDER = "changes.order"
_LOOKUPS = ("library", "shapes", "shape_files", "shape_year", "shape_timezone", "studies", *HoursChoice.model_fields)


def _tables(content: Content) -> tuple[list[Values], Values, list[FileRecord]]:
    """The tables, the library, load shapes and studies that go with them, and the files of all these."""
    offers = rulebook(content.programme).methods
    found = [
        (source, record.request or {})
        for record in content.calculations
        if record.counts and record.offer in offers
        for question in offers[record.offer].inputs
        if question.type == "measures_file"
        for source in dotted(record.request or {}, question.key) or []
    ]
    sources = [source for source, _ in found]
    lookups = {name: request[name] for _, request in found for name in _LOOKUPS if name in request}
    studied = [source for study in lookups.get("studies", []) for source in (*study["logs"], *study.get("sample", []))]
    paths = {
        each["path"]
        for each in (
            *sources,
            *lookups.get("library", []),
            *lookups.get("shape_files", []),
            *lookups.get("system_load", []),
            *studied,
        )
    }
    return sources, lookups, [file for file in dict.fromkeys(content.files) if source_path(file) in paths]


def comparison_of(before: Content, dossier: Dossier) -> Calculation | None:
    """None unless both have tables of measures, and these differ. A page that asks first gets a pending one."""
    (old, old_lookups, old_files), (new, new_lookups, new_files) = _tables(before), _tables(dossier.content)
    if not old or not new or (old, old_lookups) == (new, new_lookups):
        return None
    request: Values = {"method": "changes.measures", "before": old, "after": new}
    if old_lookups or new_lookups:
        request |= {"before_lookups": old_lookups, "after_lookups": new_lookups, "programme": before.programme}
    if found := _asked_for(dossier.submission, request):
        return found
    files = list(dict.fromkeys([*old_files, *new_files]))
    if may_write():
        return _order(dossier.submission, request, files)
    nudge(ORDER, submission=dossier.submission.pk, request=request, files=[file.model_dump() for file in files])
    return Calculation(submission=dossier.submission)


def order(progress: Progress, submission: int, request: Values, files: list[Values]) -> None:
    _order(Submission.objects.get(pk=submission), request, [FileRecord(**file) for file in files])


@transaction.atomic
def _order(submission: Submission, request: Values, files: list[FileRecord]) -> Calculation:
    current = locked(submission)
    return _asked_for(current, request) or request_calculation(request, files, current)


def _asked_for(submission: Submission, request: Values) -> Calculation | None:
    return submission.calculations.filter(request_json=canonical(request)).select_related("job").first()
