"""Checking the answers, certifying, and the other steps of the workflow that a provider takes."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from calculations.findings import errors_among
from mvportal.accounts import single_sign_on
from mvportal.accounts.models import Role
from mvportal.refusals import Refusal
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import arrived_at, form_page, refusal_as_message, signed_in
from submissions.calculating.services import draft_to_read
from submissions.checks import findings_for
from submissions.deadlines import Deadlines
from submissions.models import Revision, Submission
from submissions.states import State
from submissions.views.lookups import draft_page, own_submission
from submissions.workflow import permissions, steps


def _to_read(submission: Submission) -> dict[str, Any]:
    dossier = draft_to_read(submission)
    findings = findings_for(dossier)
    due = Deadlines().to_file(submission)
    return {
        "submission": submission,
        "dossier": dossier,
        "findings": findings,
        "errors": errors_among(findings),
        "due": due,
    }


@form_page
@draft_page
def check(request: HttpRequest, submission: Submission) -> HttpResponse:
    user = signed_in(request)
    is_officer = permissions.officer(submission, user)
    if request.method == "POST":
        with refusal_as_message(request):
            steps.request_certification(submission, by=user, at=arrived_at(request))
            if is_officer:
                return redirect("submissions:certify", submission.reference)
            messages.success(request, "Sent to your officers. It is not submitted until one of them certifies it.")
            return redirect(submission)
        return redirect("submissions:check", submission.reference)
    return render(request, "submissions/check.html", _to_read(submission) | {"is_officer": is_officer})


class CertifyForm(forms.Form):
    sha256 = forms.CharField(widget=forms.HiddenInput)
    agreed = forms.BooleanField(
        label="I certify these statements", error_messages={"required": "Check the box to certify the statements."}
    )
    title = forms.CharField(label="Your job title", max_length=200)
    password = forms.CharField(
        label="Your password",
        help_text="Entering it is your signature.",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )


def _signing(submission: Submission, sha256: str) -> str:
    """The act that single sign-on confirms: signing this very content, and nothing else."""
    return f"certify:{submission.reference}:{sha256}"


def _sign(request: HttpRequest, submission: Submission, given: dict[str, Any]) -> Revision:
    signature = {
        "by": signed_in(request),
        "title": given["title"],
        "sha256": given["sha256"],
        "at": arrived_at(request),
    }
    try:
        if "password" in given:
            return steps.certify_and_submit(submission, password=given["password"], **signature)
        if not single_sign_on.has_confirmed(request, _signing(submission, given["sha256"])):
            raise Refusal("Nothing was signed. Confirm who you are, then certify within five minutes.")
        return steps.sign(submission, **signature)
    except Refusal:
        # The second click of a double click finds its own work done.
        current = own_submission(request, submission.reference)
        if current.is_in_review and current.revision and current.revision.sha256 == given["sha256"]:
            return current.revision
        raise


@form_page
@sensitive_post_parameters("password")
def certify(request: HttpRequest, reference: str) -> HttpResponse:
    submission = own_submission(request, reference)
    user = signed_in(request, Role.OFFICER, at=submission.organisation_id)
    provider = single_sign_on.provider_name() if single_sign_on.is_linked(user) else ""
    if provider and "confirm" in request.POST:
        with refusal_as_message(request):
            act = _signing(submission, request.POST["confirm"])
            return single_sign_on.ask_to_confirm(request, act, then=f"{request.path}#certification")
        return redirect(request.path)
    form = CertifyForm(initial={"title": user.title}, **posted(request))
    if provider and "password" not in request.POST and form.is_bound:
        del form.fields["password"]
    if form.is_valid():
        with refusal_on(form):
            return redirect(_sign(request, submission, form.cleaned_data))
        submission = own_submission(request, reference)
    if submission.state != State.AWAITING_CERTIFICATION:
        if form.is_bound:
            messages.error(request, "Nothing was signed: it is no longer awaiting certification.")
        return redirect(submission)
    context = _to_read(submission)
    confirmed = single_sign_on.has_confirmed(request, _signing(submission, context["dossier"].sha256))
    if confirmed or not user.has_usable_password():
        form.fields.pop("password", None)
    else:
        form.fields.setdefault("password", CertifyForm.base_fields["password"])
    context |= {"form": form, "provider": provider, "confirmed": confirmed}
    return render(request, "submissions/certify.html", context)


class ReasonForm(forms.Form):
    reason = TextField(rows=3, help_text="This goes on the submission's record.")


@form_page
def return_to_draft(request: HttpRequest, reference: str) -> HttpResponse:
    submission, form = own_submission(request, reference), ReasonForm(**posted(request))
    form.fields["reason"].required, form.fields["reason"].label = False, "What needs changing? (optional)"
    if form.is_valid():
        with refusal_on(form):
            return redirect(steps.return_to_draft(submission, by=signed_in(request), **form.cleaned_data))
    context = {"submission": submission, "form": form, "heading": "Return to draft", "button": "Return to draft"}
    return render(request, "submissions/simple_form.html", context)


@form_page
def withdraw(request: HttpRequest, reference: str) -> HttpResponse:
    submission, form = own_submission(request, reference), ReasonForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(steps.withdraw(submission, by=signed_in(request), **form.cleaned_data))
    warning = "A withdrawn submission cannot be reopened. You can start a new one only before the filing deadline."
    if submission.has_approval:
        warning = (
            "Only this revision is withdrawn, and the approval stands. A later revision starts from these changes."
        )
    context = {"submission": submission, "form": form, "heading": "Withdraw", "button": "Withdraw", "warning": warning}
    return render(request, "submissions/simple_form.html", context)


@require_POST
def reopen(request: HttpRequest, reference: str, way: str) -> HttpResponse:
    submission = own_submission(request, reference)
    if way not in steps.REOPENINGS:
        raise Http404
    with refusal_as_message(request):
        steps.reopen(submission, way, by=signed_in(request), at=arrived_at(request))
    return redirect(submission)
