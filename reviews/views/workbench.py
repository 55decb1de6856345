"""The workbench, and what a reviewer does from it."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.jobs.services import retry
from mvportal.refusals import Refusal, Stale
from mvportal.web.forms import posted, valid_data
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from reviews import assignment, checklist, decisions, forms, reading
from reviews.queue import next_to_decide
from reviews.values.confirming import to_confirm
from reviews.verdicts import Verdict
from reviews.views import scenarios
from reviews.views.lookups import reviewed
from submissions.changes.covers import covers_of
from submissions.checks import findings_for
from submissions.comments import add_comment, comments_for
from submissions.documents.services import documents_of
from submissions.dossiers import Dossier
from submissions.histories import history_for
from submissions.models import Decision, Submission
from submissions.workflow import permissions
from submissions.workflow.hand_offs import workbench_path
from submissions.workflow.transitions import open_to


@require_safe
def workbench(request: HttpRequest, reference: str) -> HttpResponse:
    (submission, revision), user = reviewed(request, reference), signed_in(request)
    dossier = Dossier.of_revision(revision)
    context = {
        "submission": submission,
        "revision": revision,
        "dossier": dossier,
        "findings": findings_for(dossier),
        "decision": revision.decisions.last(),
        "earlier": submission.revisions.exclude(pk=revision.pk).defer("content_json").order_by("-number"),
        "marks": checklist.marks_of(revision),
        "changes": covers_of(dossier),
        "groups": reading.groups_of(dossier, revision),
        "can": open_to(submission, user, "start_review"),
        "is_operator": permissions.operator(submission, user),
        "assign_form": forms.AssignForm(submission),
        "grant_form": forms.GrantForm(submission) if submission.decision_id else None,
        "grants": submission.grants.select_related("organisation"),
        "comments": comments_for(submission, user),
        "comment_form": forms.CommentForm(),
        "documents": documents_of(revision),
        "history": history_for(submission, user),
    }
    return render(request, "reviews/workbench.html", context)


@form_page
def decide(request: HttpRequest, reference: str) -> HttpResponse:
    submission, revision = reviewed(request, reference)
    dossier = Dossier.of_revision(revision)
    form, preview = forms.DecisionForm(dossier, revision, **posted(request)), None
    form.initial.update(scenarios.starting_values(request, dossier))
    context = {"submission": submission, "revision": revision, "dossier": dossier, "form": form}
    if form.is_valid():
        with form.refusals():
            act = partial(decisions.decide, submission, form.verdict, by=signed_in(request))
            try:
                if decisions.is_later(submission, revision):
                    preview = to_confirm(request, submission.programme, [submission.organisation_id], act)
                if preview:
                    return render(request, "reviews/decide.html", context | {"preview": preview})
                decision = act()
            except Refusal as refusal:
                if refusal.code != "already_decided":
                    raise
                messages.warning(
                    request, f"{refusal} No second decision was recorded.{_unused(form.verdict, submission)}"
                )
            else:
                outcome = decision.get_outcome_display().lower()
                if "then_next" in request.POST:
                    messages.success(request, f"Decision recorded on {submission}: {outcome}.")
                    return _next(request)
                messages.success(request, f"Decision recorded: {outcome}.")
            return _back(submission)
    return render(request, "reviews/decide.html", context)


def _next(request: HttpRequest) -> HttpResponse:
    if following := next_to_decide(signed_in(request)):
        return redirect(workbench_path(following))
    messages.info(request, "Nothing else waits for you.")
    return redirect("reviews:queue")


def _unused(verdict: Verdict, submission: Submission) -> str:
    """The reviewer's words, unless they are those of the decision that stands, as after a double click."""
    standing = Decision.objects.filter(revision__submission=submission).latest("pk")
    recorded = [standing.reason, *(each["note"] for each in standing.inadequacies)]
    lost = [text for text in (verdict.reason, *verdict.inadequacies.values()) if text and text not in recorded]
    return f" You had written: {' '.join(f'“{text}”' for text in lost)}" if lost else ""


def _back(submission: Submission, anchor: str = "") -> HttpResponse:
    return redirect(workbench_path(submission) + anchor)


@require_POST
def start_review(request: HttpRequest, reference: str) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    with refusal_as_message(request):
        assignment.start_review(submission, by=signed_in(request))
    return _back(submission)


@require_POST
def assign(request: HttpRequest, reference: str) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    with refusal_as_message(request):
        reviewer = valid_data(forms.AssignForm(submission, data=request.POST))["assignee"]
        assignment.assign(submission, reviewer, by=signed_in(request))
        messages.success(request, f"Assigned to {reviewer or 'nobody'}.")
    return _back(submission)


@require_POST
def mark(request: HttpRequest, reference: str, number: int, section: str) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    revision = get_object_or_404(submission.revisions, number=number)
    with refusal_as_message(request):
        given = valid_data(forms.MarkForm(request.POST))
        try:
            checklist.mark_section(revision, section, by=signed_in(request), **given)
        except Stale as clash:
            part = {"key": section, "title": checklist.parts_of(revision.content)[section]}
            context = {"submission": submission, "revision": revision, "marks": checklist.marks_of(revision), **part}
            return render(request, "reviews/mark_clash.html", context | {"clash": clash, "typed": given["note"]})
    return _back(submission, f"#part-{section}")


@require_POST
def mark_read(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    revision = get_object_or_404(submission.revisions, number=number)
    with refusal_as_message(request):
        checklist.mark_read(revision, by=signed_in(request), **valid_data(forms.ReadForm(revision, request.POST)))
    return _back(submission, "#checklist")


@require_POST
def comment(request: HttpRequest, reference: str) -> HttpResponse:
    (submission, revision), form = reviewed(request, reference), forms.CommentForm(**posted(request))
    if form.is_valid():
        with form.refusals():
            add_comment(submission, by=signed_in(request), **form.cleaned_data)
            return _back(submission, "#comments")
    context = {"submission": submission, "revision": revision, "dossier": Dossier.of_revision(revision)}
    return render(request, "reviews/comment.html", context | {"comment_form": form})


@require_POST
def grant(request: HttpRequest, reference: str) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    with refusal_as_message(request):
        auditors = valid_data(forms.GrantForm(submission, data=request.POST))["organisation"]
        assignment.grant_access(submission, auditors, by=signed_in(request))
        messages.success(request, f"The auditors of {auditors} can now read it.")
    return _back(submission)


@require_POST
def revoke(request: HttpRequest, reference: str, organisation: int) -> HttpResponse:
    submission, _ = reviewed(request, reference)
    auditors = get_object_or_404(submission.grants, organisation=organisation).organisation
    assignment.revoke_access(submission, auditors, by=signed_in(request))
    return _back(submission)


@require_POST
def run_again(request: HttpRequest, reference: str) -> HttpResponse:
    submission, revision = reviewed(request, reference)
    for working in Dossier.of_revision(revision).workings:
        if working.calculation and working.calculation.job:
            retry(working.calculation.job)
    return _back(submission)
