"""The resources in a draft, and the values claimed for each."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from submissions.checks import findings_for
from submissions.checks.completeness import INCOMPLETE
from submissions.dossiers import Dossier
from submissions.drafts.claims import add_resources, remove_claim, save_claim
from submissions.models import Submission
from submissions.questions.claims import claim_questions
from submissions.questions.forms import QuestionsForm
from submissions.views.answering import save_answers
from submissions.views.lookups import draft_page
from submissions.views.resources import ResourcesField


@form_page
@draft_page
def claim_list(request: HttpRequest, submission: Submission) -> HttpResponse:
    others = submission.organisation.resources.filter(programme=submission.programme).exclude(
        claims__submission=submission
    )
    form = forms.Form(**posted(request))
    form.fields["resources"] = ResourcesField(others, label="Add resources", required=True)
    if form.is_valid():
        with refusal_on(form):
            add_resources(submission, form.cleaned_data["resources"], by=signed_in(request))
            return redirect(submission)
    claims = submission.claims.select_related("resource")
    context = {"submission": submission, "form": form, "claims": claims, "others": others.exists()}
    return render(request, "submissions/claims.html", context)


@form_page
@draft_page
def claim(request: HttpRequest, submission: Submission, resource: int) -> HttpResponse:
    found, user = get_object_or_404(submission.claims.select_related("resource"), resource=resource), signed_in(request)
    dossier = Dossier.of_draft(submission)
    line = next(line for line in dossier.lines if line.resource.id == resource)
    # A value that is not claimed yet starts as the calculated one.
    suggested = {
        figure.spec.key: figure.spec.rounded(figure.calculated)
        for figure in line.figures
        if figure.calculated is not None and figure.claimed is None
    }
    questions = claim_questions(submission.kind, submission.year)
    form = QuestionsForm(questions, found.answers, found.version, initial=suggested, **posted(request))
    outcome = None
    if form.is_bound:
        outcome = save_answers(
            form, lambda answers, version: save_claim(found, answers, by=user, version=version), found
        )
        if not form.errors:
            messages.success(request, f"The claim for {found} is saved.")
            return redirect(submission)
    findings = [
        flag for flag in findings_for(dossier) if flag.task == f"resource:{resource}" and flag.code != INCOMPLETE
    ]
    context = {"submission": submission, "form": form, "outcome": outcome, "line": line, "findings": findings}
    return render(
        request, "submissions/claim.html", context | {"suggested": suggested, "lines": [line], "dossier": dossier}
    )


@require_POST
@draft_page
def remove(request: HttpRequest, submission: Submission, resource: int) -> HttpResponse:
    found = get_object_or_404(submission.claims, resource=resource)
    with refusal_as_message(request):
        remove_claim(found, by=signed_in(request))
        messages.success(request, f"{found} is no longer in this submission.")
    return redirect("submissions:claims", submission.reference)
