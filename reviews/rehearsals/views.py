from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download
from mvportal.web.forms import DateField, valid_data
from mvportal.web.requests import refusal_as_message, signed_in
from reviews.rehearsals.models import Bundle
from reviews.rehearsals.services import order_bundle, set_own_deadline
from submissions.views.lookups import own_submission


class DeadlineForm(forms.Form):
    day = DateField(label="Your own deadline", required=False)


@require_POST
def deadline(request: HttpRequest, reference: str) -> HttpResponse:
    submission = own_submission(request, reference)
    with refusal_as_message(request):
        set_own_deadline(submission, valid_data(DeadlineForm(request.POST))["day"], by=signed_in(request))
    return redirect(submission)


@require_POST
def order(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    revision = get_object_or_404(own_submission(request, reference).revisions, number=number)
    with refusal_as_message(request):
        order_bundle(revision, by=signed_in(request))
    return redirect(f"{revision.get_absolute_url()}#bundle")


@require_safe
def file(request: HttpRequest, reference: str, number: int) -> FileResponse:
    found = get_object_or_404(Bundle, revision__submission=own_submission(request, reference), revision__number=number)
    if found.file is None:
        raise Http404
    return download(found.file, str(found))
