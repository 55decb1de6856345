"""A request for longer notice, as its provider and its reviewers see it."""

from typing import Any, ClassVar

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.files.responses import download
from mvportal.web.forms import DateField, TextField, posted, refusal_on
from mvportal.web.requests import arrived_at, form_page, signed_in
from programmes.pjm_dr.access import notice_requests
from programmes.pjm_dr.models import NoticeRequest
from programmes.pjm_dr.registrations import notice
from submissions.workflow import permissions


class StepForm(forms.Form):
    """A step's fields are the arguments of its service."""

    step: ClassVar[str]
    heading: ClassVar[str]
    button: ClassVar[str]

    def __init__(self, **options: Any) -> None:
        super().__init__(auto_id=f"{self.step}_%s", **options)


class AskForm(StepForm):
    step, heading, button = "ask", "Request documents", "Send the request"
    text = TextField(label="Which documents do you need?", rows=3)


class DetermineForm(StepForm):
    step, heading, button = "determine", "Determination", "Record the determination"
    granted = forms.TypedChoiceField(
        label="Does the ground hold?",
        choices=[("yes", "Yes: grant the longer notice"), ("no", "No: the default notice holds from now on")],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )
    text = TextField(label="Reason", required=False, rows=3, help_text="The provider reads this.")


class DocumentsForm(StepForm):
    step, heading, button = "documents", "Send the documents", "Send them"
    upload = forms.FileField(label="Data and documents", help_text="Send all of them at once, zipped if several.")
    text = TextField(label="Note", required=False, rows=2)


class ChangeForm(StepForm):
    step, heading, button = "change", "Report a material change", "Report the change"
    text = TextField(label="What has changed?", rows=3)
    known_on = DateField(label="When did you learn of it?")


def _take(form: StepForm, found: NoticeRequest, request: HttpRequest) -> None:
    given = form.cleaned_data | {"by": signed_in(request)}
    match form:
        case AskForm():
            notice.ask_for_documents(found, **given)
        case DetermineForm():
            notice.determine(found, **given)
        case DocumentsForm():
            notice.send_documents(found, at=arrived_at(request), **given)
        case ChangeForm():
            notice.report_change(found, at=arrived_at(request), **given)


def _find(request: HttpRequest, reference: str, number: int) -> NoticeRequest:
    visible = notice_requests(signed_in(request), NoticeRequest.objects.all())
    return get_object_or_404(visible.prefetch_related("steps__by"), submission__reference=reference, number=number)


def _open_steps(found: NoticeRequest) -> set[type[StepForm]]:
    if not notice.standing_requests().filter(pk=found.pk).exists():
        return set()
    if found.has_ended:
        return {DetermineForm}
    return {DetermineForm, ChangeForm, DocumentsForm if found.documents_asked else AskForm}


@form_page
def detail(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    """A form that was posted is shown again even if its moment has passed, so that what was typed stays."""
    found = _find(request, reference, number)
    own = permissions.provider(found.submission, signed_in(request))
    theirs: list[type[StepForm]] = [DocumentsForm, ChangeForm] if own else [DetermineForm, AskForm]
    form = next((each(**posted(request)) for each in theirs if each.step == request.POST.get("step")), None)
    if request.method == "POST" and form is None:
        raise PermissionDenied
    if form and form.is_valid():
        with refusal_on(form):
            _take(form, found, request)
            messages.success(request, "It is on record, and the other side has been told.")
            return redirect(found)
    steps = _open_steps(found)
    shown = [form if isinstance(form, each) else each() for each in theirs if each in steps or isinstance(form, each)]
    context = {"notice": found, "own": own, "form": form, "forms": shown, "due": notice.documents_deadline(found)}
    return render(request, "pjm_dr/notice.html", context | {"standing": bool(steps)})


@require_safe
def documents(request: HttpRequest, reference: str, number: int, sha256: str) -> HttpResponseBase:
    step = _find(request, reference, number).steps.filter(file=sha256).first()
    if not (step and step.file):
        raise Http404
    return download(step.file, step.file_name)
