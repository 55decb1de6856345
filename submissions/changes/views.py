"""Every changed row of the measures, as CSV."""

from django.http import FileResponse, Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from mvportal.files.responses import download_csv
from submissions.changes.covers import covers_of
from submissions.dossiers import Dossier
from submissions.views.lookups import own_submission, revision_with_files


@require_safe
def measures(request: HttpRequest, reference: str, number: int, cover: str) -> FileResponse:
    return _changed_rows(Dossier.of_revision(revision_with_files(request, reference, number)), cover)


@require_safe
def draft_measures(request: HttpRequest, reference: str, cover: str) -> FileResponse:
    return _changed_rows(Dossier.of_draft(own_submission(request, reference)), cover)


def _changed_rows(dossier: Dossier, key: str) -> FileResponse:
    comparison = next((cover.measures for cover in covers_of(dossier) if cover.key == key), None)
    if comparison is None or comparison.pending:
        raise Http404
    table = get_object_or_404(comparison.tables, name="changes")
    return download_csv(table.file, f"{dossier.submission}-changed-measures.csv")
