from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download
from mvportal.web.requests import refusal_as_message, signed_in
from submissions.draft_copies.services import order_copies
from submissions.views.lookups import own_submission


@require_POST
def order(request: HttpRequest, reference: str) -> HttpResponse:
    submission = own_submission(request, reference)
    with refusal_as_message(request):
        order_copies(submission, by=signed_in(request))
        return redirect(f"{submission.get_absolute_url()}#copies")
    return redirect(submission)


@require_safe
def file(request: HttpRequest, reference: str, format: str) -> FileResponse:
    copy = get_object_or_404(own_submission(request, reference).draft_copies, format=format)
    if copy.file is None:
        raise Http404
    return download(copy.file, str(copy))
