"""Picking a method, giving it its inputs, and seeing what the worker made of them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download, download_csv
from mvportal.jobs.services import retry
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from submissions.calculating.requests import missing_inputs
from submissions.drafts.analyses import add_analysis, offers_for, remove_analysis, save_inputs
from submissions.models import Analysis, ResultTable, Submission
from submissions.questions.forms import QuestionsForm
from submissions.reading.services import order_readings
from submissions.views.answering import save_answers
from submissions.views.lookups import draft_page, own_submission
from submissions.views.uploads import Slot
from submissions.workbooks import workbook_for


class MethodForm(forms.Form):
    def __init__(self, submission: Submission, **options: Any) -> None:
        super().__init__(**options)
        self.offers, claims = offers_for(submission), submission.claims.select_related("resource")
        choices = [(key, offer.label) for key, offer in self.offers.items()]
        self.only = self.offers[choices[0][0]] if len(choices) == 1 else None
        self.fields["offer"] = forms.ChoiceField(
            label="Method",
            choices=choices,
            widget=forms.RadioSelect,
            initial=choices[0][0] if self.only else None,
            error_messages={"required": "Choose one."},
        )
        self.fields["claim"] = forms.ModelChoiceField(
            claims,
            label="For which resource?",
            required=False,
            empty_label="Choose…",
            initial=claims[0] if len(claims) == 1 else None,
        )
        own = [key for key, offer in self.offers.items() if offer.scope == "resource"]
        self.fields["claim"].shown_when = {"offer": own}  # type: ignore[attr-defined]

    def groups(self) -> list[tuple[str, str, list[Any]]]:
        radios = list(zip(self["offer"], self.offers.values(), strict=True))
        groups = [
            ("Methods", "A resource can have several, which add up.", [each for each in radios if each[1].counts]),
            ("Supporting work", "These add nothing to a value.", [each for each in radios if not each[1].counts]),
        ]
        return [group for group in groups if group[2]]


def own_analysis(submission: Submission, analysis: int) -> Analysis:
    return get_object_or_404(submission.analyses.select_related("claim__resource", "calculation__job"), pk=analysis)


@form_page
@draft_page
def add(request: HttpRequest, submission: Submission) -> HttpResponse:
    form = MethodForm(submission, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            chosen = form.cleaned_data
            return redirect(add_analysis(submission, chosen["offer"], chosen["claim"], by=signed_in(request)))
    return render(request, "submissions/add_analysis.html", {"submission": submission, "form": form})


@form_page
@draft_page
def analysis(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    found, user = own_analysis(submission, analysis), signed_in(request)
    questions = [each for each in found.offer.inputs if each.holds_in(submission.year) and not each.own_page]
    form = QuestionsForm(questions, found.answers, found.version, **posted(request))
    slots = [Slot(form, found, question) for question in questions if question.is_file]
    outcome = None
    if form.is_bound:
        outcome = save_answers(
            form, lambda answers, version: save_inputs(found, answers, by=user, version=version), found
        )
        for slot in slots if submission.is_draft else ():
            slot.save(user)
        order_readings(found)
        if not form.errors:
            return redirect(f"{found.get_absolute_url()}#result")
        found = own_analysis(submission, analysis)
        slots = [Slot(form, found, slot.question) for slot in slots]
    context = {"submission": submission, "analysis": found, "form": form, "outcome": outcome, "slots": slots}
    return render(request, "submissions/analysis.html", context | _outcome(found))


def _outcome(analysis: Analysis) -> dict[str, Any]:
    return {"calculation": analysis.calculation, "missing": missing_inputs(analysis, analysis.attachments.all())}


@require_safe
def result(request: HttpRequest, reference: str, analysis: int) -> HttpResponse:
    """The part of the page that is asked for again while the worker is busy."""
    submission = own_submission(request, reference)
    found = own_analysis(submission, analysis)
    context = {"submission": submission, "analysis": found, **_outcome(found)}
    return render(request, "submissions/analysis_result.html", context)


@require_POST
def run_again(request: HttpRequest, reference: str, analysis: int) -> HttpResponse:
    found = own_analysis(own_submission(request, reference), analysis)
    if found.calculation and found.calculation.job:
        retry(found.calculation.job)
    return redirect(found)


@require_POST
@draft_page
def remove(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    found = own_analysis(submission, analysis)
    with refusal_as_message(request):
        remove_analysis(found, by=signed_in(request))
        messages.success(request, "The calculation is removed.")
    return redirect(submission)


@require_safe
def table(request: HttpRequest, reference: str, calculation: int, name: str) -> FileResponse:
    tables = ResultTable.objects.filter(calculation__submission=own_submission(request, reference))
    return download_csv(get_object_or_404(tables, calculation=calculation, name=name).file, f"{reference}-{name}.csv")


@require_safe
def workbook(request: HttpRequest, reference: str, name: str) -> FileResponse:
    return download(workbook_for(own_submission(request, reference), name), f"{reference}-{name}.xlsx")
