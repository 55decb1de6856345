from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mvportal.web.requests import form_page, refusal_as_message, signed_in
from submissions.unused.selectors import unused_in
from submissions.unused.services import order_copy
from submissions.views.lookups import own_submission


@form_page
def columns(request: HttpRequest, reference: str) -> HttpResponse:
    """A POST names the upload of which a copy is wanted."""
    submission = own_submission(request, reference)
    if request.method == "POST":
        chosen = request.POST.get("attachment", "")
        attachment = get_object_or_404(submission.attachments, pk=chosen[:18] if chosen.isdecimal() else 0)
        with refusal_as_message(request):
            order_copy(attachment, by=signed_in(request))
        return redirect("unused:columns", reference)
    return render(request, "unused/page.html", {"submission": submission, "files": unused_in(submission), "live": True})
