"""Audits, from the request to the result."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.forms import Form
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download_csv
from mvportal.history.models import Event
from mvportal.refusals import Refusal
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.isone import access
from programmes.isone.audits import fieldwork, services
from programmes.isone.audits.evaluation import Evaluation, performance_spec, reported_mw
from programmes.isone.models import Audit
from programmes.isone.programme import PROGRAMME
from programmes.isone.views import forms
from programmes.isone.views.common import form_response, participant, record_path, seen_resource
from reviews.audits.access import audits_for
from reviews.audits.forms import AssignForm
from reviews.values.confirming import to_confirm


def _seen(request: HttpRequest, audit: int) -> Audit:
    return get_object_or_404(access.audits(signed_in(request)), pk=audit)


@require_safe
def audit_list(request: HttpRequest) -> HttpResponse:
    return render(request, "isone/audits.html", {"page": page_of(request, access.audits(participant(request)))})


@form_page
def open_new(request: HttpRequest, resource: int) -> HttpResponse:
    found, user, form = seen_resource(request, resource), signed_in(request), forms.OpenAuditForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(services.open_audit(found, by=user, **form.cleaned_data))
    if access.is_iso(user, found):
        action, about = "Start an audit", "It is unannounced: the participant learns of it when it is completed."
    else:
        action, about = (
            "Request an audit",
            "If the ISO approves, it holds the audit on a day that it does not announce.",
        )
    return form_response(request, form, action, action, back=(found, record_path(found)), about=about)


@require_safe
def detail(request: HttpRequest, audit: int) -> HttpResponse:
    found = _seen(request, audit)
    completed = found.state == Audit.State.COMPLETED
    context = {
        "audit": found,
        "is_iso": access.is_iso(signed_in(request), found.resource),
        "evaluation": Evaluation(found) if access.sees_evaluation(signed_in(request), found) else None,
        "reported_mw": found.reported_mw if completed else reported_mw(found, found.report),
        "is_provider": access.is_provider(signed_in(request), found.resource),
        "fieldwork": audits_for(signed_in(request)).filter(pk=found.fieldwork_id or 0).first(),
        "spec": performance_spec(),
        "data_due": services.data_due(found),
        "history": Event.objects.filter(chain=found.chain).order_by("-sequence"),
    }
    return render(request, "isone/audit.html", context)


@require_safe
def table(request: HttpRequest, audit: int, calculation: int, name: str) -> FileResponse:
    return download_csv(
        access.audit_table(signed_in(request), audit, calculation, name).file, f"audit-{audit}-{name}.csv"
    )


@require_POST
def approve(request: HttpRequest, audit: int) -> HttpResponse:
    found = _seen(request, audit)
    with refusal_as_message(request):
        services.approve_audit(found, by=signed_in(request))
    return redirect(found)


@require_POST
def withdraw(request: HttpRequest, audit: int) -> HttpResponse:
    found = _seen(request, audit)
    with refusal_as_message(request):
        services.withdraw_audit(found, by=signed_in(request))
    return redirect(found)


def _step_page(
    request: HttpRequest, audit: Audit, form: Form, service: Callable[..., Audit], action: str, about: str = ""
) -> HttpResponse:
    if form.is_valid():
        with refusal_on(form):
            return redirect(service(audit, by=signed_in(request), **getattr(form, "arguments", form.cleaned_data)))
    return form_response(request, form, action, action, back=(audit, audit.get_absolute_url()), about=about)


@form_page
def deny(request: HttpRequest, audit: int) -> HttpResponse:
    form = forms.DenyAuditForm(**posted(request))
    return _step_page(
        request, access.conducted_audit(signed_in(request), audit), form, services.deny_audit, "Deny the request"
    )


@form_page
def assign(request: HttpRequest, audit: int) -> HttpResponse:
    found, action = access.conducted_audit(signed_in(request), audit), "Assign the fieldwork"
    back = (found, found.get_absolute_url())
    try:
        approval = fieldwork.require_approval(found)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(found)
    form = AssignForm(approval.revision.submission, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(fieldwork.assign_fieldwork(found, by=signed_in(request), **form.cleaned_data))
    about = "They ask for records and inspect a sample of the measures. What they find goes into the evaluation."
    return form_response(request, form, action, action, back=back, about=about)


@form_page
def hold(request: HttpRequest, audit: int) -> HttpResponse:
    form = forms.HoldAuditForm(**posted(request))
    return _step_page(
        request, access.conducted_audit(signed_in(request), audit), form, services.hold_audit, "Record it as held"
    )


@form_page
def evaluate(request: HttpRequest, audit: int) -> HttpResponse:
    found = access.conducted_audit(signed_in(request), audit)
    form = forms.EvaluateAuditForm(found, **posted(request))
    about = "Without a file, the data of the month's report is used. A file of the ISO's own takes its place."
    return _step_page(request, found, form, services.evaluate_audit, "Evaluate the month", about)


@form_page
def cancel(request: HttpRequest, audit: int) -> HttpResponse:
    found, form = access.conducted_audit(signed_in(request), audit), forms.DenyAuditForm(**posted(request))
    about = "It changes no value, and stays on record. A new audit can then be opened for the right month."
    return _step_page(request, found, form, services.cancel_audit, "Cancel the audit", about)


@form_page
def complete(request: HttpRequest, audit: int) -> HttpResponse:
    found, form = access.conducted_audit(signed_in(request), audit), forms.CompleteAuditForm(**posted(request))
    action, preview = "Complete the audit", None
    if form.is_valid():
        with refusal_on(form):
            act = partial(services.complete_audit, found, by=signed_in(request), **form.cleaned_data)
            if not (preview := to_confirm(request, PROGRAMME, [found.resource.organisation_id], act)):
                return redirect(act())
    back = (found, found.get_absolute_url())
    return form_response(request, form, action, action, back=back, moves_values=True, preview=preview)
