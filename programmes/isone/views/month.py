"""One page for a month: prepare every report that is owed, read them side by side, and certify them together."""

import re
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from calculations.code_names import for_people
from calculations.methods.isone.months import Month
from calculations.records.canonical import canonical, digest
from calculations.rulebooks.loader import rulebook
from calculations.wording import counted
from mvportal import clock
from mvportal.accounts import single_sign_on
from mvportal.accounts.models import Role
from mvportal.accounts.passwords import confirm_password
from mvportal.refusals import Refusal
from mvportal.web.forms import refusal_on
from mvportal.web.requests import arrived_at, form_page, page_of, refusal_as_message, signed_in
from programmes.isone.month_filing import services
from programmes.isone.month_filing.owing import OwedMonth, Owing
from programmes.isone.month_filing.table import Report, rows_of
from programmes.isone.plans.resource_types import is_efficiency
from programmes.isone.programme import MONTHLY, PROGRAMME, ROLES
from submissions.clocks import CLOCKS
from submissions.models import Submission
from submissions.reading.options import STAMPS
from submissions.register.selectors import current_version, register_of
from submissions.views.lookups import own_organisation
from submissions.workflow.together import Left, request_certifications, sign_together

_ROWS_AT_ONCE = 40
_READ = re.compile(r"([A-Z0-9-]+):([0-9a-f]{64})")
_AS_IT_SAYS = ("", "As the file says")


class PrepareForm(forms.Form):
    OPTIONS = ("timezone", "unit", "stamp", "zeros_confirmed")

    readings = forms.FileField(
        label="Readings of all your meters",
        help_text="One file for the month. Each meter goes to the asset that names it.",
        required=False,
    )
    baselines = forms.FileField(
        label="Baselines", help_text="For load management: one file, with the same names of meters.", required=False
    )
    timezone = forms.ChoiceField(label="Clock", choices=CLOCKS, required=False)
    unit = forms.ChoiceField(
        choices=[_AS_IT_SAYS, *((each, each) for each in ("kWh", "kW", "MWh", "MW"))], required=False
    )
    stamp = forms.ChoiceField(label="What does each time mark?", choices=[_AS_IT_SAYS, *STAMPS.items()], required=False)
    zeros_confirmed = forms.BooleanField(label="The readings of zero are real", required=False)
    confirmed = forms.BooleanField(
        label=(
            "In all of these reports no baseline was adjusted, all measured data was validated, "
            "and every meter that was found to be inaccurate has been reported"
        ),
        help_text="Where that does not hold for one, answer in its own draft. M-MVDR §12.2, §13.2(3)",
        required=False,
    )

    @property
    def arguments(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        return {"options": {name: value for name in self.OPTIONS if (value := given.pop(name))}, **given}


class CertifyForm(forms.Form):
    agreed = forms.BooleanField(
        label="I certify these statements, and any in its own row, for each selected report",
        error_messages={"required": "Check the box to certify the statements."},
    )
    title = forms.CharField(label="Your job title", max_length=200)
    password = forms.CharField(
        label="Your password",
        help_text="Entering it is your signature on each of them.",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )


def _owed(request: HttpRequest, organisation: int, month: Month) -> OwedMonth:
    return Owing(own_organisation(request, organisation, PROGRAMME)).month(month)


def _read(request: HttpRequest, name: str, owed: OwedMonth) -> dict[Submission, str]:
    """The reports that a field names, each with the hash that the page showed."""
    reports = {each.reference: each for each in owed.reports.values() if each}
    found = filter(None, map(_READ.fullmatch, request.POST.getlist(name)))
    return {reports[each[1]]: each[2] for each in found if each[1] in reports}


def _signing(offered: dict[Submission, str]) -> str:
    """The act that single sign-on confirms: signing any of these very contents, and nothing else."""
    return f"certify:{digest(canonical({each.reference: sha256 for each, sha256 in offered.items()}))}"


@require_safe
def months(request: HttpRequest) -> HttpResponse:
    """Where only one month is open, that one."""
    providers, last = [Owing(each) for each in ROLES.own_providers(request)], Month.holding(clock.today()) + -1
    found = [owed for each in providers for owed in each.open_months() or [each.month(last)]]
    return (
        redirect(found[0].get_absolute_url())
        if len(found) == 1
        else render(request, "isone/months.html", {"months": found})
    )


@form_page
@sensitive_post_parameters("password")
def month(request: HttpRequest, organisation: int, month: Month) -> HttpResponse:
    """A POST prepares the reports, or with `certify` signs those that are selected."""
    owed, user = _owed(request, organisation, month), signed_in(request)
    preparing, certifying = PrepareForm(), CertifyForm(initial={"title": user.title})
    if {"certify", "confirm"} & request.POST.keys():
        certifying = CertifyForm(request.POST)
        if response := _certify(request, owed, certifying):
            return response
    elif request.method == "POST" and (preparing := PrepareForm(request.POST, request.FILES)).is_valid():
        with refusal_on(preparing):
            services.prepare_month(owed.provider, month, by=user, **preparing.arguments)
            return redirect(request.get_full_path())
    context = {"preparing": preparing, "form": certifying if certifying.is_bound else preparing}
    return render(request, "isone/month.html", context | _shown(request, owed, certifying))


def _shown(request: HttpRequest, owed: OwedMonth, form: CertifyForm) -> dict[str, Any]:
    user, last = signed_in(request), services.last_preparation(owed.provider, owed.month)
    page = page_of(request, list(owed.reports), size=_ROWS_AT_ONCE)
    rows = [] if last and last.pending else rows_of(owed, page, last)
    reports = [row.report for row in rows if row.report and row.leads]
    ready = [each for each in reports if each.is_ready]
    confirmed = single_sign_on.has_confirmed(
        request, _signing({each.submission: each.dossier.sha256 for each in ready})
    )
    if confirmed or not user.has_usable_password():
        form.fields.pop("password", None)
    else:
        form.fields.setdefault("password", CertifyForm.base_fields["password"])
    version = current_version(register_of(owed.provider, PROGRAMME))
    return {
        "owed": owed,
        "last": last,
        "page": page,
        "rows": rows,
        "spec": rulebook(PROGRAMME).kinds[MONTHLY].values[0],
        "calculating": sum(each.dossier.pending for each in reports if each.submission.is_unsent),
        "ready": ready,
        "chosen": _read(request, "chosen", owed) if form.is_bound else [each.submission for each in ready],
        "statements": _shared_statements(ready),
        "has_measures": any(map(is_efficiency, owed.reports)),
        "has_meters": any(each.meter for resource in owed.reports for each in resource.isone_assets.all()),
        "version": version,
        "behind": bool(last and version and version.applied_at > last.prepared_at and owed.unsent),
        "is_officer": user.is_a(Role.OFFICER, at=owed.provider.pk),
        "certifying": form,
        "sign_on": single_sign_on.provider_name() if single_sign_on.is_linked(user) else "",
        "confirmed": confirmed,
    }


def _shared_statements(reports: list[Report]) -> list[str]:
    """A report can have further ones, which stand in its own row."""
    first = reports[0].dossier.statements if reports else []
    return [statement for statement in first if all(statement in each.dossier.statements for each in reports)]


def _certify(request: HttpRequest, owed: OwedMonth, form: CertifyForm) -> HttpResponse | None:
    """None if the form is to be shown again."""
    user = signed_in(request, Role.OFFICER, at=owed.provider.pk)
    chosen, offered, here = _read(request, "chosen", owed), _read(request, "offered", owed), request.get_full_path()
    if "confirm" in request.POST:
        if not single_sign_on.is_linked(user):
            raise PermissionDenied
        with refusal_as_message(request):
            return single_sign_on.ask_to_confirm(request, _signing(offered), then=f"{here}#reports")
        return redirect(here)
    if single_sign_on.is_linked(user) and "password" not in request.POST:
        del form.fields["password"]
    if not form.is_valid():
        return None
    with refusal_on(form):
        if not chosen:
            raise Refusal("Select the reports to certify.")
        if "password" in form.cleaned_data:
            confirm_password(user, form.cleaned_data["password"])
        elif not (chosen.items() <= offered.items() and single_sign_on.has_confirmed(request, _signing(offered))):
            raise Refusal("Nothing was signed. Confirm who you are, then certify within five minutes.")
        signed = sign_together(chosen, by=user, title=form.cleaned_data["title"], at=arrived_at(request))
        if signed.revisions:
            messages.success(
                request, f"Submitted: {counted(len(signed.revisions), 'report')}. Each has its receipt below."
            )
        _tell_of(request, signed.left, "was not submitted")
        return redirect(here)
    return None


@require_POST
def send(request: HttpRequest, organisation: int, month: Month) -> HttpResponse:
    """A preparer's step: lock the selected drafts for an officer."""
    owed = _owed(request, organisation, month)
    chosen = _read(request, "chosen", owed)
    left = request_certifications(chosen, by=signed_in(request), at=arrived_at(request))
    if not chosen:
        messages.error(request, "Select the reports to send.")
    elif sent := len(chosen) - len(left):
        messages.success(
            request, f"Sent to your officers: {counted(sent, 'report')}. None is submitted until certified."
        )
    _tell_of(request, left, "was not sent")
    return redirect(owed.get_absolute_url())


def _tell_of(request: HttpRequest, left: list[Left], what: str) -> None:
    for submission, refusal in left:
        messages.error(request, f"“{submission.title}” {what}. {for_people(str(refusal))}")
