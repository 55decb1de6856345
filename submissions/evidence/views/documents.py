"""A supporting document, page by page, beside what it supports."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mvportal.files.models import StoredFile
from mvportal.files.responses import download
from mvportal.previews.models import Preview
from mvportal.previews.responses import page_image
from mvportal.previews.services import order_preview
from mvportal.web.requests import form_page, page_of, signed_in
from submissions.dossiers import Dossier
from submissions.evidence.access import readable_document
from submissions.evidence.documents import documents_for
from submissions.evidence.exhibits import is_table, of_document
from submissions.evidence.searching import Terms
from submissions.views.lookups import dossier_page

_MOST_FOUND = 60


@form_page
@dossier_page
def document(request: HttpRequest, dossier: Dossier, sha256: str) -> HttpResponse:
    """A POST has a worker read one that was uploaded before the portal showed any."""
    user = signed_in(request)
    found = readable_document(dossier, sha256, user, section=request.GET.get("section", ""))
    if request.method == "POST":
        order_preview(StoredFile.objects.get(pk=sha256))
        return redirect(request.get_full_path())
    preview, terms = Preview.objects.select_related("job").filter(pk=sha256).first(), Terms(request.GET.get("q", ""))
    context = {
        "dossier": dossier,
        "document": found,
        "others": documents_for(dossier, user),
        "preview": preview,
        "table": of_document(dossier, found.file) if is_table(found.file) else None,
    }
    if preview and (page := page_of(request, preview.pages.all(), 1)).object_list:
        context |= {"page": page, "shown": page[0], "text": terms.marked(page[0].text)}
        if terms:
            context["found"] = preview.pages.filter(terms.held_by("text")).values_list("number", flat=True)[
                :_MOST_FOUND
            ]
    return render(request, "evidence/document.html", context)


@require_safe
@dossier_page
def image(request: HttpRequest, dossier: Dossier, sha256: str, page: int) -> FileResponse:
    return page_image(readable_document(dossier, sha256, signed_in(request)).file.sha256, page)


@require_safe
@dossier_page
def original(request: HttpRequest, dossier: Dossier, sha256: str) -> FileResponse:
    file = readable_document(dossier, sha256, signed_in(request)).file
    return download(StoredFile.objects.get(pk=file.sha256), file.name)
