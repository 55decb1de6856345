"""A project's verification and a season's evaluation, for the vendor, the utility and the participant."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.accounts.models import Organisation, User
from mvportal.files.responses import download
from mvportal.web.forms import DateField, NumberField, TextField, posted, refusal_on, valid_data
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.coned_nws import access
from programmes.coned_nws.models import Verification
from programmes.coned_nws.projects.agreements import agreements_of
from programmes.coned_nws.seasons.statements import statement_of
from programmes.coned_nws.vendors import selectors, services
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.models import Resource


def _yes_or_no(label: str, yes: str, no: str) -> forms.Field:
    choices = [("yes", yes), ("no", no)]
    return forms.TypedChoiceField(label=label, choices=choices, coerce="yes".__eq__, widget=forms.RadioSelect)


class AssignmentForm(forms.Form):
    vendor = forms.ModelChoiceField(
        Organisation.objects.none(), label="M&V vendor", required=False, empty_label="None: the utility verifies it"
    )

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        firms = Organisation.objects.filter(pk__in=[each.pk for each in selectors.vendors()])
        self.fields["vendor"].queryset = firms  # type: ignore[attr-defined]


class VerificationForm(forms.Form):
    activity = forms.ChoiceField(label="What did you do?", choices=Verification.Activity, widget=forms.RadioSelect)
    day = DateField(label="On which day?")
    as_planned = _yes_or_no("Is the system as planned?", "Yes", "No")
    measured_kw = NumberField(
        label="Output measured, in kW (optional)", required=False, max_digits=12, decimal_places=3
    )
    findings = TextField(label="What you found", rows=3, help_text="The utility and the participant read this.")
    upload = forms.FileField(label="Report or data (optional)", required=False)


class EvaluationForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    concurs = _yes_or_no("Do you sign this evaluation?", "Yes: I make the statement above", "No: I object")
    findings = TextField(label="Remarks, or what you object to", required=False, rows=3)


def _project(request: HttpRequest, project: int) -> Resource:
    return get_object_or_404(selectors.projects_with_record(signed_in(request)), pk=project)


def _is_vendor(request: HttpRequest, user: User, project: int) -> bool:
    """Only the vendor posts to these pages."""
    is_vendor = selectors.verified_projects(user).filter(pk=project).exists()
    if request.method == "POST" and not is_vendor:
        raise PermissionDenied
    return is_vendor


@form_page
def verification(request: HttpRequest, project: int) -> HttpResponse:
    found, user, vendor = _project(request, project), signed_in(request), selectors.vendor_of(project)
    form = VerificationForm(**posted(request)) if _is_vendor(request, user, project) else None
    if form and form.is_valid():
        with refusal_on(form):
            services.record_verification(found, by=user, **form.cleaned_data)
            messages.success(request, "It is on record, and the utility and the participant have been told.")
            return redirect(request.path)
    context = {
        "project": found,
        "vendor": vendor,
        "form": form,
        "assignment": AssignmentForm(initial={"vendor": vendor}) if access.is_utility(user) else None,
        "agreements": agreements_of([project]),
        "verifications": found.nws_verifications.all(),
        "seasons": [
            (each, selectors.evaluation_of(each.revision))
            for each in selectors.seasons_to_read(user).filter(revision__resources=found)
            if each.revision
        ],
    }
    return render(request, "coned_nws/verification.html", context)


@require_POST
def assign(request: HttpRequest, project: int) -> HttpResponse:
    found, user = _project(request, project), access.require_utility(signed_in(request))
    with refusal_as_message(request):
        services.assign_vendor(found, valid_data(AssignmentForm(data=request.POST))["vendor"], by=user)
    return redirect(services.record_path(project))


@require_safe
def verification_file(request: HttpRequest, project: int, verification: int) -> HttpResponseBase:
    made = get_object_or_404(_project(request, project).nws_verifications, pk=verification)
    if not made.file:
        raise Http404
    return download(made.file, made.file_name)


@form_page
def evaluation(request: HttpRequest, reference: str) -> HttpResponse:
    user = signed_in(request)
    sent = selectors.season_to_read(user, reference)
    dossier, project = Dossier.of_revision(sent), sent.content.resources[0]
    is_vendor = _is_vendor(request, user, project.id)
    form = EvaluationForm(initial={"revision": sent.number}, **posted(request)) if is_vendor else None
    if form and form.is_valid():
        with refusal_on(form):
            messages.success(request, f"{services.evaluate(sent.submission, by=user, **form.cleaned_data)}.")
            return redirect(request.path)
    context = {"dossier": dossier, "project": project, "statement": statement_of(dossier), "form": form}
    context |= {
        "findings": findings_for(dossier),
        "evaluations": sent.nws_evaluations.all(),
        "says": services.STATEMENT,
    }
    return render(request, "coned_nws/evaluation.html", context | {"files": selectors.readings_of(sent)})


@require_safe
def readings(request: HttpRequest, reference: str, sha256: str) -> HttpResponseBase:
    return download(*selectors.reading_file(signed_in(request), reference, sha256))
