"""One section of a draft: its questions and its supporting documents."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations.rulebooks.questions import Section
from mvportal.accounts.models import User
from mvportal.web.forms import FilesField, posted, refusal_on
from mvportal.web.requests import form_page, signed_in
from submissions.drafts.attachments import attach, detach
from submissions.drafts.sections import answers_to, save_section, section_of
from submissions.models import Submission
from submissions.own_plans.forms import PlanAid
from submissions.own_plans.selectors import own_plan_of
from submissions.questions.forms import QuestionsForm
from submissions.standing.forms import offer_standing_answers
from submissions.views.answering import save_answers
from submissions.views.lookups import draft_page


@form_page
@draft_page
def section(request: HttpRequest, submission: Submission, key: str) -> HttpResponse:
    found, user = section_of(submission, key), signed_in(request)
    if found is None:
        raise Http404
    saved = answers_to(submission, found)
    form = QuestionsForm(found.questions_in(submission.year), saved.answers, saved.version, **posted(request))
    documents = submission.attachments.filter(analysis=None, slot=key).select_related("file")
    form.fields["uploads"] = FilesField(label="Supporting documents", help_text=found.documents, required=False)
    form.fields["remove"] = forms.ModelMultipleChoiceField(documents, required=False, widget=forms.MultipleHiddenInput)
    offer_standing_answers(form, submission.organisation)
    plan = own_plan_of(submission)
    aid = PlanAid(form, plan, found) if plan and plan.finished else None
    outcome = None
    if form.is_bound:
        outcome = save_answers(
            form, lambda answers, version: save_section(submission, found, answers, by=user, version=version), saved
        )
        if submission.is_draft:
            _save_documents(form, submission, found, user)
            if aid:
                aid.save(user)
        if not form.errors:
            messages.success(request, f"“{found.title}” is saved.")
            return _onwards(request, submission, found)
    context = {
        "submission": submission,
        "section": found,
        "form": form,
        "outcome": outcome,
        "aid": aid,
        "documents": documents.all(),
    }
    return render(request, "submissions/section.html", context | {"inadequacy": _inadequacy(submission, key)})


def _save_documents(form: QuestionsForm, submission: Submission, section: Section, user: User) -> None:
    with refusal_on(form):
        for document in form.cleaned_data.get("remove", []):
            detach(document, by=user)
        if uploads := form.cleaned_data.get("uploads"):
            attach(submission, section.key, uploads, by=user)


def _onwards(request: HttpRequest, submission: Submission, section: Section) -> HttpResponse:
    keys = [each.key for each in submission.kind.sections_in(submission.year)]
    following = keys[keys.index(section.key) + 1 :]
    if request.POST.get("then") == "next" and following:
        return redirect("submissions:section", submission.reference, following[0])
    return redirect(submission)


def _inadequacy(submission: Submission, key: str) -> dict[str, str] | None:
    """What the denial that is being corrected said of this section."""
    listed = submission.decision.inadequacies if submission.decision else []
    return next((each for each in listed if each["section"] == key), None)
