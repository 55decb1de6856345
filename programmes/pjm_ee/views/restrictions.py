"""The public posting, the distribution company's list, and the election of relief."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.accounts.models import Role
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import arrived_at, form_page, page_of, signed_in
from programmes.pjm_ee import access
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Referral, Restriction
from programmes.pjm_ee.restrictions.referrals import answer_referral
from programmes.pjm_ee.restrictions.relief import Elections, elect_relief
from programmes.pjm_ee.restrictions.selectors import referrals_to
from programmes.pjm_ee.views.common import year_of


@login_not_required
@require_safe
def posting(request: HttpRequest) -> HttpResponse:
    """Schedule 6 §L.8(a) has this posted publicly."""
    posted_orders = Restriction.objects.select_related("distributor")
    return render(request, "pjm_ee/restrictions.html", {"restrictions": posted_orders})


@require_safe
def referrals(request: HttpRequest) -> HttpResponse:
    asked = referrals_to(signed_in(request, Role.DISTRIBUTOR))
    page = page_of(request, asked.order_by(F("answered_at").desc(nulls_first=True), "answer_due", "pk"))
    return render(request, "pjm_ee/referrals.html", {"page": page})


class AnswerForm(forms.Form):
    answer = forms.ChoiceField(
        label="Does it comply with the order?",
        widget=forms.RadioSelect,
        choices=[(Referral.Answer.COMPLIES, "Yes"), (Referral.Answer.DENIED, "No: we deny it")],
    )
    reason = TextField(required=False, help_text="Needed for a denial. The seller and the operator read it.")


@form_page
def referral(request: HttpRequest, referral: int) -> HttpResponse:
    user = signed_in(request)
    found = get_object_or_404(referrals_to(user), pk=referral)
    form = AnswerForm(initial={"answer": found.answer, "reason": found.reason}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            answer_referral(found, by=user, **form.cleaned_data)
            messages.success(request, f"Your answer on {found.resource} is on record.")
            return redirect("pjm_ee:referrals")
    return render(request, "pjm_ee/referral.html", {"referral": found, "form": form})


class ReliefForm(forms.Form):
    confirmed = forms.BooleanField(
        label="The prohibition keeps us from meeting these commitments, and we give up their revenue"
    )

    def __init__(self, restrictions: list[Restriction], **options: Any) -> None:
        super().__init__(**options)
        prohibiting = Restriction.objects.filter(pk__in=[each.pk for each in restrictions])
        self.fields["restriction"] = forms.ModelChoiceField(
            prohibiting, label="Under which prohibition?", widget=forms.RadioSelect, initial=restrictions[0]
        )
        self.order_fields(["restriction"])


@form_page
def relief(request: HttpRequest, resource: int) -> HttpResponse:
    user, year = signed_in(request), year_of(request)
    found = get_object_or_404(access.own_resources(user), pk=resource)
    standing = Ledger(year=year, organisation=found.organisation_id).of(found, year)
    if standing.relief:
        return redirect(found)
    if not (elections := Elections().of(standing)):
        raise Http404
    form = ReliefForm([each.restriction for each in elections], **posted(request))
    if form.is_valid():
        with refusal_on(form):
            elect_relief(found, year, form.cleaned_data["restriction"], by=user, at=arrived_at(request))
            messages.success(request, f"{found} is relieved of its RPM commitments for {year}.")
            return redirect(found)
    context = {"form": form, "standing": standing, "due": elections[0].due}
    return render(
        request, "pjm_ee/relief.html", context | {"is_officer": user.is_a(Role.OFFICER, at=found.organisation_id)}
    )
