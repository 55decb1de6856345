"""Comparing tables of measures. They can have a million rows, so a worker does it, once for each pair."""

from django.db import transaction

from calculations.methods.metered.choice import HoursChoice
from calculations.records.canonical import canonical
from calculations.records.revision import Content, FileRecord
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import dotted
from submissions.calculating.services import request_calculation
from submissions.dossiers import Dossier
from submissions.models import Calculation
from submissions.workflow.transitions import locked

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
    """Queued when it is first asked for. None unless both have tables of measures, and these differ."""
    (old, old_lookups, old_files), (new, new_lookups, new_files) = _tables(before), _tables(dossier.content)
    if not old or not new or (old, old_lookups) == (new, new_lookups):
        return None
    request: Values = {"method": "changes.measures", "before": old, "after": new}
    if old_lookups or new_lookups:
        request |= {"before_lookups": old_lookups, "after_lookups": new_lookups, "programme": before.programme}
    asked = dossier.submission.calculations.filter(request_json=canonical(request)).select_related("job")
    if found := asked.first():
        return found
    with transaction.atomic():
        submission = locked(dossier.submission)
        return asked.first() or request_calculation(request, dict.fromkeys([*old_files, *new_files]), submission)
