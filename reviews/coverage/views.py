from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mvportal.files.responses import download, download_csv
from mvportal.web.forms import FilesField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.coverage import exports, selectors
from reviews.coverage.inputs import documents_of
from reviews.coverage.panels import context_of
from reviews.coverage.services import section_for_documents, upload_documents
from submissions.dossiers import Dossier
from submissions.models import Submission
from submissions.views.lookups import draft_page, readable_revision


class DocumentsForm(forms.Form):
    uploads = FilesField(
        label="Contracts and proofs", help_text="Up to 100 files at a time. A ZIP can hold any number."
    )


@form_page
@draft_page
def documents(request: HttpRequest, submission: Submission) -> HttpResponse:
    form = DocumentsForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            upload_documents(submission, form.cleaned_data["uploads"], by=signed_in(request))
            return redirect(request.path)
    dossier = Dossier.of_draft(submission)
    context = {"form": form, "files": documents_of(dossier.content), "section": section_for_documents(submission)}
    return render(request, "coverage/documents.html", context | context_of(dossier) | {"names_shown": True})


def _lacking(request: HttpRequest) -> str:
    if (kind := request.GET.get("lacking", "")) and kind not in selectors.KINDS:
        raise Http404
    return kind


@require_safe
def rows(request: HttpRequest, reference: str, number: int, resource: int) -> HttpResponse:
    revision, lacking = readable_revision(request, reference, number), _lacking(request)
    page = page_of(request, selectors.rows_for(signed_in(request), revision, resource, lacking))
    context = context_of(Dossier.of_revision(revision))
    share = next(each for each in context["shares"] if each.resource.id == resource)
    sums = context["matching"].totals[str(resource)]
    shown = {"page": page, "lacking": lacking, "mw": (sums["kw"] - sums.get(f"{lacking}_kw", 0)) / 1000}
    return render(request, "coverage/rows.html", context | shown | {"revision": revision, "share": share})


@require_safe
def rows_csv(request: HttpRequest, reference: str, number: int, resource: int) -> FileResponse:
    revision = readable_revision(request, reference, number)
    found = selectors.rows_for(signed_in(request), revision, resource, _lacking(request))
    return download_csv(exports.as_csv(found), f"{reference}-r{number}-resource-{resource}-rows.csv")


@require_safe
def document(request: HttpRequest, reference: str, number: int, resource: int, row: int, nth: int) -> FileResponse:
    revision = readable_revision(request, reference, number)
    return download(*selectors.document_for(signed_in(request), revision, resource, row, nth))
