"""One page for each upload: what was understood, the reader's questions, and the faults."""

from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download_csv
from mvportal.web.forms import posted, refusal_on, valid_data
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from submissions.models import Attachment, Submission
from submissions.reading import services
from submissions.reading.forms import ReadingForm, ReplacementForm
from submissions.reading.models import AnnotatedCopy
from submissions.reading.selectors import uploads_of
from submissions.views.lookups import draft_page, own_submission


def _own_upload(submission: Submission, attachment: int) -> Attachment:
    inputs = submission.attachments.exclude(analysis=None).select_related("file", "analysis__calculation__job")
    return get_object_or_404(inputs, pk=attachment)


@form_page
@draft_page
def page(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    found = _own_upload(submission, attachment)
    (upload,) = uploads_of([found])
    form = ReadingForm(upload, **posted(request))
    if form.is_bound and form.data.get("version") != upload.reading.version:
        messages.error(request, f"{services.CHANGED} This is how it stands now.")
        return redirect("reading:page", submission.reference, attachment)
    if form.is_valid():
        with refusal_on(form):
            seen, for_all = form.cleaned_data["version"], form.cleaned_data.get("for_all", False)
            services.correct_reading(found, form.options, by=signed_in(request), version=seen, for_all=for_all)
            return redirect("reading:page", submission.reference, attachment)
    context: dict[str, Any] = {"submission": submission, "upload": upload, "form": form, "copy": upload.copy}
    context["replacement"] = ReplacementForm(prefix="new", initial={"version": upload.reading.version})
    return render(request, "reading/page.html", context)


@require_POST
@draft_page
def replace(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    found = _own_upload(submission, attachment)
    with refusal_as_message(request):
        given = valid_data(ReplacementForm(prefix="new", **posted(request)))
        services.replace_file(found, given["file"], by=signed_in(request), version=given["version"])
        messages.success(request, "The file is replaced.")
    return redirect("reading:page", submission.reference, attachment)


@require_POST
@draft_page
def try_again(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    """Orders whatever is lacking or has failed. A page that finds something lacking sends this by itself."""
    found = _own_upload(submission, attachment)
    with refusal_as_message(request):
        services.try_again(found, by=signed_in(request))
        if found.analysis:
            services.order_readings(found.analysis)
        if copy := uploads_of([found])[0].copy:
            services.order_copy(copy.reading, copy.faults)
    if request.POST.get("from") == "analysis" and found.analysis:
        return redirect(f"{found.analysis.get_absolute_url()}#understood")
    return redirect("reading:page", submission.reference, attachment)


@require_safe
def annotated_copy(request: HttpRequest, reference: str, attachment: int, copy: int) -> FileResponse:
    found = _own_upload(own_submission(request, reference), attachment)
    if not (made := get_object_or_404(AnnotatedCopy, reading__attachment=found, pk=copy).file):
        raise Http404
    return download_csv(made, f"{PurePath(found.name).stem.removesuffix('-messages')}-messages.csv")
