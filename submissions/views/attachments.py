"""A draft's files: downloading one, and saying how it is to be read."""

from django import forms
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.files.responses import download
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, signed_in
from submissions.drafts.attachments import set_options
from submissions.models import Submission
from submissions.views.finding import draft_page, own_submission
from submissions.views.uploads import CLOCKS


def _or_detected(*choices: str) -> list[tuple[str, str]]:
    return [("", "As the file says"), *((choice, choice) for choice in choices)]


class ReadingForm(forms.Form):
    sheet = forms.CharField(required=False, max_length=200)
    column = forms.CharField(label="Column of the values", required=False, max_length=200)
    unit = forms.ChoiceField(required=False, choices=_or_detected("Wh", "kWh", "MWh", "W", "kW", "MW", "F", "C"))
    timezone = forms.ChoiceField(label="Clock", required=False, choices=CLOCKS)
    stamp = forms.ChoiceField(label="A time marks the interval's", required=False, choices=_or_detected("start", "end"))


@require_safe
def file(request: HttpRequest, reference: str, attachment: int) -> FileResponse:
    found = get_object_or_404(own_submission(request, reference).attachments, pk=attachment)
    return download(found.file, found.name)


@form_page
@draft_page
def reading(request: HttpRequest, submission: Submission, attachment: int) -> HttpResponse:
    found = get_object_or_404(submission.attachments.exclude(analysis=None), pk=attachment)
    form = ReadingForm(initial=found.options, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            set_options(
                found, {name: value for name, value in form.cleaned_data.items() if value}, by=signed_in(request)
            )
            return redirect("submissions:analysis", submission.reference, found.analysis_id)
    context = {"submission": submission, "form": form, "heading": f"How {found} is read", "button": "Save"}
    return render(request, "submissions/simple_form.html", context)
