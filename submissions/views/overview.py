"""A submission's home: its task list while it is unsent, and afterward where it stands."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.refusals import Stale
from mvportal.web.forms import FilesField, TextField, posted, refusal_on
from mvportal.web.requests import form_page, signed_in
from submissions.calculating.services import draft_to_read
from submissions.checks import findings_for
from submissions.checks.completeness import INCOMPLETE, NOT_CALCULATED
from submissions.comments import add_comment, comments_for
from submissions.deadlines import Deadlines
from submissions.documents.services import documents_of
from submissions.dossiers import Dossier
from submissions.drafts.analyses import offers_for
from submissions.drafts.sections import rename
from submissions.histories import history_for
from submissions.models import Submission
from submissions.task_list import CALCULATING, TaskList
from submissions.views.lookups import draft_page, own_submission
from submissions.workflow.conditions import HOW_TO_ASK_FOR_A_WAIVER
from submissions.workflow.steps import REOPENINGS
from submissions.workflow.transitions import open_to


class CommentForm(forms.Form):
    text = TextField(label="Write a comment", rows=3)
    files = FilesField(label="Attach files", required=False)  # type: ignore[assignment]


@require_safe
def detail(request: HttpRequest, reference: str) -> HttpResponse:
    submission, user = own_submission(request, reference), signed_in(request)
    context: dict[str, Any] = {
        "submission": submission,
        "due": Deadlines().to_file(submission),
        "how_to_ask": HOW_TO_ASK_FOR_A_WAIVER,
        "can": open_to(submission, user, "submit", "withdraw", "return_to_draft", *REOPENINGS),
        "revisions": submission.revisions.defer("content_json").order_by("-number"),
        "comments": comments_for(submission, user),
        "comment_form": CommentForm(),
        "history": history_for(submission, user),
    }
    if submission.is_unsent:
        return render(request, "submissions/tasks.html", context | _tasks(submission))
    if submission.revision:
        context |= {"dossier": Dossier.of_revision(submission.revision), "documents": documents_of(submission.revision)}
    return render(request, "submissions/status.html", context)


def _tasks(submission: Submission) -> dict[str, Any]:
    dossier = draft_to_read(submission)
    flags = findings_for(dossier)
    tasks = TaskList(dossier, flags)
    groups, calculations, claims = tasks.section_groups(), tasks.calculations(), tasks.claims()
    every = [*(task for group in groups.values() for task in group), *calculations, *claims]
    offers = offers_for(submission).values()
    told_by_tasks = {INCOMPLETE} if dossier.workings else {INCOMPLETE, NOT_CALCULATED}
    return {
        "dossier": dossier,
        "groups": groups,
        "calculations": calculations,
        "claims": claims,
        "done": sum(task.done for task in every),
        "total": len(every),
        "next_task": next((task for task in every if not task.done and task.status != CALCULATING), None),
        "may_add": len(offers) > 1 or any(each.scope == "resource" for each in offers) or not dossier.workings,
        "has_figures": any(
            figure.claimed is not None or figure.calculated is not None
            for line in dossier.lines
            for figure in line.figures
        ),
        "findings": [flag for flag in flags if flag.code not in told_by_tasks],
        "cautions": submission.book.cautions_in(submission.year),
    }


@require_POST
def comment(request: HttpRequest, reference: str) -> HttpResponse:
    submission, form = own_submission(request, reference), CommentForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            add_comment(submission, by=signed_in(request), **form.cleaned_data)
            return redirect(f"{submission.get_absolute_url()}#comments")
    return render(request, "submissions/comment.html", {"submission": submission, "comment_form": form})


class TitleForm(forms.Form):
    title = forms.CharField(label="Name of the project", max_length=200)
    replaces = forms.CharField(widget=forms.HiddenInput, required=False)


@form_page
@draft_page
def change_title(request: HttpRequest, submission: Submission) -> HttpResponse:
    form = TitleForm(initial={"title": submission.title, "replaces": submission.title}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            try:
                rename(submission, by=signed_in(request), **form.cleaned_data)
            except Stale:
                form.data = {**request.POST.dict(), "replaces": submission.title}  # The next save goes through.
                raise
            return redirect(submission)
    context = {"submission": submission, "form": form, "heading": "Rename", "button": "Save"}
    return render(request, "submissions/simple_form.html", context)
