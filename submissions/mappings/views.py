"""The mapping page of an upload, and the organization's saved mappings."""

from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.accounts.models import FILING_ROLES
from mvportal.files.responses import download
from mvportal.web.forms import posted, refusal_on, valid_data
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from submissions.mappings import services
from submissions.mappings.models import Preview
from submissions.mappings.selectors import is_measures, own_mappings, preview_of
from submissions.mappings.wording import described, outcome_of
from submissions.models import Attachment, Submission
from submissions.reading.services import CHANGED, version_of
from submissions.views.lookups import draft_page

if TYPE_CHECKING:
    from submissions.mappings.forms import MappingForm


def _own_table(submission: Submission, attachment: int) -> Attachment:
    found = get_object_or_404(submission.attachments.select_related("file", "analysis__calculation"), pk=attachment)
    if not is_measures(found):
        raise Http404
    return found


def _shown(attachment: Attachment, preview: Preview | None) -> dict[str, Any]:
    outcome = outcome_of(preview) if preview else None
    return {"submission": attachment.submission, "attachment": attachment, "preview": preview, "worked": outcome}


def _back(attachment: Attachment) -> HttpResponse:
    return redirect("mappings:page", attachment.submission.reference, attachment.pk)


@form_page
@draft_page
def page(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    """A POST saves the mapping, or with `try` only has its total worked out."""
    from submissions.mappings.forms import MappingForm, SavedMappingForm  # They load the readers, and so pandas.

    found = _own_table(submission, attachment)
    current = preview_of(found, found.options)
    understood = current.result.values if current and current.result else None
    live = bool(request.headers.get("HX-Request"))
    if request.method == "POST" and (not understood or request.POST.get("version") != version_of(found)):
        messages.error(request, f"{CHANGED} This is how it stands now.")
        return HttpResponse(headers={"HX-Refresh": "true"}) if live else _back(found)
    form, shown = MappingForm(found, understood, **posted(request)) if understood else None, current
    if form and form.is_valid():
        with refusal_on(form):
            if "try" not in request.POST:
                return _save(request, form)
            shown = services.order_preview(found, form.options, by=signed_in(request))
    context = _shown(found, shown) | {"form": form, "current": current, "saved": SavedMappingForm(found)}
    return render(
        request, "mappings/preview.html" if live and form and form.is_bound else "mappings/page.html", context
    )


def _save(request: HttpRequest, form: "MappingForm") -> HttpResponse:
    attachment, given = form.attachment, form.cleaned_data
    services.map_file(
        attachment,
        form.options,
        by=signed_in(request),
        version=given["version"],
        name=given["name"],
        headings=form.headings,
    )
    kept = f", and kept as “{given['name']}” for your next file" if given["name"] else ""
    messages.success(request, f"The mapping of {attachment.name} is saved{kept}.")
    return redirect(
        f"{attachment.analysis.get_absolute_url()}#result" if attachment.analysis else attachment.submission
    )


@require_POST
@draft_page
def start(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    """Have a worker read the file as it stands. The page asks for this as it loads."""
    found = _own_table(submission, attachment)
    with refusal_as_message(request):
        services.order_preview(found, found.options, by=signed_in(request))
    return _back(found)


@require_safe
@draft_page
def preview(request: HttpRequest, submission: Submission, attachment: int, preview: int) -> HttpResponse:
    found = _own_table(submission, attachment)
    tried = get_object_or_404(found.previews.select_related("job"), pk=preview)
    return render(request, "mappings/preview.html", _shown(found, tried))


@require_POST
@draft_page
def use(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    from submissions.mappings.forms import SavedMappingForm

    found = _own_table(submission, attachment)
    with refusal_as_message(request):
        given = valid_data(SavedMappingForm(found, **posted(request)))
        services.use_mapping(found, given["mapping"], by=signed_in(request), version=given["version"])
        messages.success(request, f"{found.name} is now read with “{given['mapping']}”.")
    return _back(found)


@require_safe
def saved(request: HttpRequest) -> HttpResponse:
    page = page_of(request, own_mappings(signed_in(request, *FILING_ROLES)))
    mappings = [(mapping, described(mapping.options)) for mapping in page]
    return render(request, "mappings/list.html", {"page": page, "mappings": mappings})


@require_safe
def saved_file(request: HttpRequest, mapping: int) -> FileResponse:
    found = get_object_or_404(own_mappings(signed_in(request)), pk=mapping)
    return download(found.file.model_dump_json(indent=2).encode(), f"{found.name}.json")


@require_POST
def delete(request: HttpRequest, mapping: int) -> HttpResponse:
    found = get_object_or_404(own_mappings(signed_in(request)), pk=mapping)
    services.delete_mapping(found, by=signed_in(request))
    messages.success(request, f"“{found}” is deleted. Files that were read with it are still read in the same way.")
    return redirect("mappings:list")
