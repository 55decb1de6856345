"""A resource's Capacity Supply Obligations."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.methods.isone.months import Month
from calculations.rulebooks.kinds import DOLLARS
from calculations.wording import counted
from mvportal.history.models import Event
from mvportal.web.forms import NumberField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from programmes.isone.obligations.entering import USUAL_SOURCE, enter_obligation
from programmes.isone.obligations.selectors import priced_resources, runs_of
from programmes.isone.obligations.table import loaders

_HISTORY_SHOWN = 50


class MonthField(forms.Field):
    """Its value is the month's first day."""

    widget = forms.TextInput(attrs={"type": "month", "class": "short"})

    def to_python(self, value: Any) -> date | None:
        try:
            return Month.parse(value).first if value else None
        except ValueError:
            raise forms.ValidationError("Enter a month, like 2026-07.") from None


class ObligationForm(forms.Form):
    first_month = MonthField()
    last_month = MonthField(required=False, help_text="Leave it empty for one month.")
    mw = NumberField(
        label="Obligation (MW)", help_text="Below zero if it was shed. Zero removes it.", max_digits=9, decimal_places=3
    )
    price = NumberField(label="Price ($/kW-month)", required=False, min_value=0, max_digits=6, decimal_places=3)
    source = forms.CharField(
        max_length=60,
        initial=USUAL_SOURCE,
        help_text="It replaces the obligation of this source in those months. Those of other sources add up.",
    )


@form_page
def obligations(request: HttpRequest, resource: int) -> HttpResponse:
    user, form = signed_in(request), ObligationForm(**posted(request))
    found = get_object_or_404(priced_resources(user), pk=resource)
    if form.is_valid():
        with refusal_on(form):
            changed = enter_obligation(found, by=user, **form.cleaned_data)
            messages.success(
                request, f"{counted(changed, 'month')} changed." if changed else "That is on record already."
            )
            return redirect(request.path)
    own = loaders(user)
    context = {
        "resource": found,
        "form": form,
        "page": page_of(request, runs_of(found.isone_obligations.all())),
        "loader": found.organisation if found.organisation in own else next(iter(own), None),
        "history": Event.objects.filter(chain=found.chain, action="obligation.entered").order_by("-sequence")[
            :_HISTORY_SHOWN
        ],
        "dollars": DOLLARS,
    }
    return render(request, "isone/obligations.html", context)
