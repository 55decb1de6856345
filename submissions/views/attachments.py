"""Downloading a draft's file."""

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from mvportal.files.responses import download
from submissions.views.lookups import own_submission


@require_safe
def file(request: HttpRequest, reference: str, attachment: int) -> FileResponse:
    found = get_object_or_404(own_submission(request, reference).attachments, pk=attachment)
    return download(found.file, found.name)
