"""The assets that wait for the ISO, and its decision on one."""

import re

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.wording import counted
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.isone import access
from programmes.isone.assets import approving
from programmes.isone.views.common import form_response, record_path

_AT_ONCE = 200
_SEEN = re.compile(r"([0-9]{1,18}):([0-9]{1,9})")


class DecisionForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    outcome = forms.ChoiceField(
        label="Does the asset count?",
        choices=[("approve", "Yes: approve its registration"), ("deny", "No: deny it")],
        widget=forms.RadioSelect,
    )
    reason = TextField(required=False, rows=3, help_text="The provider reads this.")
    reason.shown_when = {"outcome": ["deny"]}  # type: ignore[attr-defined]


@form_page
def waiting(request: HttpRequest) -> HttpResponse:
    access.require(access.is_iso(user := signed_in(request)))
    if request.method != "POST":
        page = page_of(request, approving.waiting_assets(user), size=_AT_ONCE)
        return render(request, "isone/waiting_assets.html", {"page": page})
    selected = filter(None, map(_SEEN.fullmatch, request.POST.getlist("assets")))
    if not (versions := {int(each[1]): int(each[2]) for each in selected}):
        messages.error(request, "Select the assets to approve.")
    else:
        with refusal_as_message(request):
            approved = approving.approve_assets(versions, by=user)
            messages.success(request, f"Approved: {counted(len(approved), 'asset')}.")
    return redirect("isone:waiting_assets")


@form_page
def decide(request: HttpRequest, asset: int) -> HttpResponse:
    found = get_object_or_404(access.assets(user := signed_in(request)), pk=asset)
    access.require(access.is_iso(user, found.resource))
    form = DecisionForm(initial={"version": found.version}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            seen = {found.pk: form.cleaned_data["version"]}
            if form.cleaned_data["outcome"] == "approve":
                approving.approve_assets(seen, by=user)
            else:
                approving.deny_assets(seen, by=user, reason=form.cleaned_data["reason"])
            return redirect(record_path(found.resource))
    about = (
        f"It is expected to give {found.expected_kw.normalize():,f} kW. Drafts follow your decision at once. "
        f"A month that is already approved keeps its value until you supersede it ({approving.RULE})."
    )
    back = found.resource, record_path(found.resource)
    return form_response(request, form, f"Decide on {found}", "Record the decision", back=back, about=about)
