"""The forms that move an audit on. Each hands its answers to one service."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calculations.rulebooks.kinds import DOLLARS
from mvportal import clock
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from reviews.audits import costs, drafts, fieldwork, forms, opening, records, sites
from reviews.audits.access import Standing, as_party, is_auditor, is_operator, is_provider
from reviews.audits.annexes import effect_of, figures_of
from reviews.audits.finalising import finalise_audit
from reviews.audits.models import Audit
from reviews.audits.views.reading import found_audit
from reviews.values.confirming import to_confirm
from reviews.views.lookups import reviewed
from submissions.workflow import permissions


@form_page
def open_audit(request: HttpRequest, reference: str) -> HttpResponse:
    (submission, _), user = reviewed(request, reference), signed_in(request)
    if not permissions.operator(submission, user):
        raise PermissionDenied
    if not (approval := opening.auditable_approval(submission)):
        raise Http404
    form = forms.OpenForm(approval, initial=_prompted(request), **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(opening.open_audit(submission, by=user, **form.cleaned_data))
    return render(request, "audits/open.html", {"form": form, "submission": submission, "revision": approval.revision})


def _prompted(request: HttpRequest) -> dict[str, str]:
    """For a link from a year's sample."""
    sample = request.GET.get("sample", "")
    reason = f"Rows of it failed in sample {sample} across the year's providers." if sample.isdecimal() else ""
    return {"resource": request.GET.get("resource", ""), "reason": reason}


def _audit(request: HttpRequest, audit: int, standing: Standing) -> Audit:
    return as_party(signed_in(request), audit, standing)


def _step(
    request: HttpRequest, audit: Audit, form: Form, service: Callable[..., object], heading: str, **context: Any
) -> HttpResponse:
    if form.is_valid():
        with refusal_on(form):
            act = partial(service, by=signed_in(request), **form.cleaned_data)
            if context.get("moves_values"):
                context["preview"] = to_confirm(
                    request, audit.resource.programme, [audit.resource.organisation_id], act
                )
            if not context.get("preview"):
                act()
                return redirect(audit)
    return render(request, "audits/form.html", {"audit": audit, "form": form, "heading": heading, **context})


def _plain_step(
    standing: Standing, form: type[Form], service: Callable[..., object], heading: str, **context: Any
) -> Callable[..., HttpResponse]:
    @form_page
    def view(request: HttpRequest, audit: int) -> HttpResponse:
        found = _audit(request, audit, standing)
        return _step(request, found, form(**posted(request)), partial(service, found), heading, **context)

    return view


accept = _plain_step(
    is_operator,
    forms.AcceptForm,
    opening.accept_state_audit,
    "Accept a state’s audit",
    about="It takes the place of whoever is assigned. Then enter its findings from its report.",
)
cancel = _plain_step(is_operator, forms.CancelForm, opening.cancel_audit, "Cancel the audit", final=True)
ask = _plain_step(is_auditor, forms.AskForm, records.ask_for_records, "Ask for records")
draw = _plain_step(is_auditor, forms.DrawForm, fieldwork.draw_sample, "Draw the sample")
upload = _plain_step(is_auditor, forms.SheetForm, fieldwork.upload_field_sheet, "Upload what was found")
photographs = _plain_step(is_auditor, forms.PhotographsForm, sites.add_photographs, "Add photographs")
stated = _plain_step(
    is_auditor,
    forms.StatedForm,
    fieldwork.state_findings,
    "Enter findings from a report",
    about="For a state’s audit, or one that used no sample of measures. They take the place of earlier findings.",
)
cost = _plain_step(is_operator, forms.CostForm, costs.state_cost, "State the cost")


@form_page
def enlarge(request: HttpRequest, audit: int) -> HttpResponse:
    found = _audit(request, audit, is_auditor)
    about = "The larger sample holds the present one. Findings must then be uploaded again, on the new field sheet."
    if sample := fieldwork.sample_of(found):
        about = f"The sample has {sample['size']:,} of {sample['population']:,} measures. {about}"
    form = forms.EnlargeForm(**posted(request))
    return _step(request, found, form, partial(fieldwork.draw_sample, found), "Enlarge the sample", about=about)


@form_page
def charge(request: HttpRequest, audit: int) -> HttpResponse:
    found, about = _audit(request, audit, is_operator), ""
    if found.cost:
        dollars, last = DOLLARS.show(found.cost), found.outcome.charge_due
        about = f"The cost is {dollars}. The last billing month is {last:%B %Y}."
    form = forms.ChargeForm(**posted(request))
    if not found.billing_month:
        del form.fields["reason"]
    heading = "Correct the billing month" if found.billing_month else "Record the charge"
    return _step(request, found, form, partial(costs.record_charge, found), heading, about=about)


@form_page
def assign(request: HttpRequest, audit: int) -> HttpResponse:
    found = _audit(request, audit, is_operator)
    form = forms.AssignForm(found.submission, assigned=found.staff or found.firm, **posted(request))
    return _step(request, found, form, partial(opening.assign_audit, found), "Assign the audit")


@form_page
def reply(request: HttpRequest, audit: int, asked: int) -> HttpResponse:
    found = _audit(request, audit, is_provider)
    wanted = get_object_or_404(found.requests, pk=asked)
    form = forms.ReplyForm(**posted(request))
    heading = "Answer the findings" if wanted.findings_id else "Send the records"
    return _step(request, found, form, partial(records.send_records, wanted), heading, about=wanted.text)


@form_page
def share(request: HttpRequest, audit: int) -> HttpResponse:
    found = _audit(request, audit, is_auditor)
    form = forms.ShareForm(initial={"findings": found.findings_id or 0}, **posted(request))
    if form.is_valid():
        form.data = {**request.POST.dict(), "findings": found.findings_id or 0}
    about = "The audit then cannot be finalized until the provider has answered, or the day has passed."
    service = partial(drafts.share_findings, found)
    return _step(request, found, form, service, "Share the draft findings", figures=figures_of(found), about=about)


@form_page
def finalise(request: HttpRequest, audit: int) -> HttpResponse:
    """The page always carries the id of the findings that it shows, even after a stale attempt."""
    found = _audit(request, audit, is_operator)
    form = forms.FinaliseForm(initial={"findings": found.findings_id or 0}, **posted(request))
    if form.is_valid():
        form.data = {**request.POST.dict(), "findings": found.findings_id or 0}
    shown = {"figures": figures_of(found), "about": effect_of(found, clock.now()), "moves_values": True}
    shown["cautions"] = drafts.cautions(found) if found.found else []
    return _step(request, found, form, partial(finalise_audit, found), "Finalize the audit", **shown)


@require_POST
def run_again(request: HttpRequest, audit: int) -> HttpResponse:
    found = found_audit(request, audit)
    with refusal_as_message(request):
        fieldwork.run_again(found, by=signed_in(request))
    return redirect(found)
