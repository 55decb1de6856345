from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.outlines.passages import page_range
from mvportal.previews.responses import page_image
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from submissions import access
from submissions.drafts.attachments import detach
from submissions.models import Submission
from submissions.own_plans.forms import UploadForm
from submissions.own_plans.selectors import own_plan_of, progress_of
from submissions.own_plans.services import upload_plan
from submissions.views.lookups import draft_page, own_submission, readable_revision


@form_page
@draft_page
def page(request: HttpRequest, submission: Submission) -> HttpResponse:
    form = UploadForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            upload_plan(submission, form.cleaned_data["file"], by=signed_in(request))
            return redirect("own_plans:page", submission.reference)
    plan = own_plan_of(submission)
    context: dict[str, object] = {"submission": submission, "form": form, "plan": plan}
    if plan and plan.finished:
        sections = progress_of(plan)
        context |= {
            "sections": sections,
            "first": next((each.section for each in sections if each.proposed), None),
            "passages": page_of(request, plan.passages.all(), 200),
            "unread": page_range(plan.unread_pages),
            "cited": plan.citations.count(),
        }
    return render(request, "own_plans/page.html", context)


@require_POST
@draft_page
def remove(request: HttpRequest, submission: Submission) -> HttpResponse:
    if plan := own_plan_of(submission):
        with refusal_as_message(request):
            detach(plan.attachment, by=signed_in(request))
            messages.success(request, f"{plan} is removed. The passages that you accepted stay.")
    return redirect("own_plans:page", submission.reference)


@require_safe
def draft_image(request: HttpRequest, reference: str, page: int) -> FileResponse:
    if not (plan := own_plan_of(own_submission(request, reference))):
        raise Http404
    return page_image(plan.attachment.file_id, page)


@require_safe
def cited_image(request: HttpRequest, reference: str, number: int, page: int) -> FileResponse:
    revision = readable_revision(request, reference, number)
    access.require_files(signed_in(request), revision)
    for cited in (answer.cited for section in revision.content.sections for answer in section.answers):
        if cited and page in cited.pages:
            return page_image(cited.file.sha256, page)
    raise Http404
