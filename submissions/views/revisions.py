"""A frozen revision with its receipt, files and documents, for everyone who may read it."""

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from mvportal.files.models import StoredFile
from mvportal.files.responses import download, download_csv
from mvportal.web.requests import signed_in
from submissions import access
from submissions.documents.services import documents_of, wait_for_documents
from submissions.dossiers import Dossier
from submissions.models import ResultTable
from submissions.views.lookups import readable_revision, revision_with_files
from submissions.workflow import permissions

_PAUSES = (1, 1, 1, 2, 3, 5, 8)
"""In seconds. They lengthen, or on deadline day the asking would take the processor from the making."""


@require_safe
def revision(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    found, user = readable_revision(request, reference, number), signed_in(request)
    context = {
        "submission": found.submission,
        "revision": found,
        "dossier": Dossier.of_revision(found),
        "documents": documents_of(found),
        "decisions": found.decisions.order_by("-pk"),
        "files_closed": not access.sees_files(user, found),
        "is_provider": permissions.provider(found.submission, user),
        "is_reviewer": permissions.reviewer(found.submission, user),
    }
    return render(request, "submissions/revision.html", context)


@require_safe
def documents(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    """The part of the page that is asked for again while the PDFs are being made."""
    found = readable_revision(request, reference, number)
    wait_for_documents(found, listed := documents_of(found))
    asked = {str(times): times for times in range(len(_PAUSES))}.get(request.GET.get("asked", ""), len(_PAUSES) - 1)
    context = {"revision": found, "documents": listed, "asked": asked, "pause": _PAUSES[asked]}
    return render(request, "parts/documents.html", context)


@require_safe
def document(request: HttpRequest, reference: str, number: int, name: str) -> FileResponse:
    found = get_object_or_404(revision_with_files(request, reference, number).documents, name=name)
    return download(found.file, found.name)


@require_safe
def file(request: HttpRequest, reference: str, number: int, sha256: str) -> FileResponse:
    for record in revision_with_files(request, reference, number).content.files:
        if record.sha256 == sha256:
            return download(StoredFile.objects.get(pk=sha256), record.name)
    raise Http404


@require_safe
def table(request: HttpRequest, reference: str, number: int, calculation: int, name: str) -> FileResponse:
    frozen = [record.id for record in revision_with_files(request, reference, number).content.calculations]
    found = get_object_or_404(ResultTable.objects.filter(calculation__in=frozen), calculation=calculation, name=name)
    return download_csv(found.file, f"{reference}-r{number}-{name}.csv")
