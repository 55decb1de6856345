"""A resource's page of values, which its provider and the operator share, and the list of them all."""

import io
from functools import partial
from itertools import groupby
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from calculations.rulebooks.loader import rulebook
from calculations.spreadsheets import write_csv
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.fields import YearInput
from mvportal.files.responses import download_csv
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.values import access, corrections, exports, listing
from reviews.values.chains import steps_of
from reviews.values.confirming import to_confirm
from reviews.values.listing import Priced
from submissions.models import Resource

_YEARS_OPEN = 3
"""On a resource's page, how many years show their facts without a click."""


class ValueFilter(forms.Form):
    programme = forms.ChoiceField(label="Program", required=False)
    year = YearInput(label="Delivery year", required=False)
    show = forms.ChoiceField(choices=[("", "All values"), ("attention", "Zero, changed or short")], required=False)

    def __init__(self, request: HttpRequest) -> None:
        self.user = signed_in(request)
        if not (programmes := listing.programmes_of(self.user)):
            raise PermissionDenied
        super().__init__(request.GET)
        named = ((key, rulebook(key).name) for key in programmes)
        self.fields["programme"].choices = [("", "All programs"), *named]  # type: ignore[attr-defined]

    @property
    def found(self) -> list[Priced]:
        """Without a year, from last year on."""
        if not self.is_valid():
            return []
        given = self.cleaned_data
        years = {"year": given["year"]} if given["year"] else {"since": DeliveryYear.holding(clock.today()) - 1}
        values = listing.values_for(self.user, programme=given["programme"] or None, **years)
        return [each for each in values if each.value.specs and (each.needs_attention or not given["show"])]


@require_safe
def value_list(request: HttpRequest) -> HttpResponse:
    filters = ValueFilter(request)
    context = {"filters": filters, "page": page_of(request, filters.found)}
    return render(request, "values/list.html", context | {"operator": bool(filters.user.operated_programmes())})


@require_safe
def values_csv(request: HttpRequest) -> FileResponse:
    if not (filters := ValueFilter(request)).is_valid():
        raise Http404
    text = io.StringIO(newline="")
    write_csv(text, exports.HEADER, exports.rows_of(filters.found))
    return download_csv(io.BytesIO(text.getvalue().encode("utf-8-sig")), "values-in-force.csv")


def _seen(request: HttpRequest, resource: int) -> Resource:
    return get_object_or_404(access.resources_for(signed_in(request)), pk=resource)


@require_safe
def resource_values(request: HttpRequest, resource: int) -> HttpResponse:
    found, user = _seen(request, resource), signed_in(request)
    values = [each for each in reversed(listing.of_resources([found], user)) if each.value.specs]
    years: list[dict[str, Any]] = [
        {
            "name": found.book.year_name(year),
            "open": place < _YEARS_OPEN or str(year) == request.GET.get("year"),
            "rows": [(each, steps_of(each.value)) for each in rows],
        }
        for place, (year, rows) in enumerate(groupby(values, key=lambda each: each.value.occasion.year))
    ]
    context = {"resource": found, "years": years, "operator": access.operates(user, found)}
    return render(request, "values/resource.html", context)


class SetAsideForm(forms.Form):
    reason = TextField(label="Why does it not count?", rows=3, help_text="The provider reads this.")


@form_page
def set_aside(request: HttpRequest, resource: int, fact: str) -> HttpResponse:
    found, user, preview = _seen(request, resource), signed_in(request), None
    if not access.operates(user, found):
        raise PermissionDenied
    if not (named := corrections.find_audit(found, fact)):
        raise Http404
    (value, audit), form = named, SetAsideForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            act = partial(corrections.set_aside, found, fact, by=user, **form.cleaned_data)
            if not (preview := to_confirm(request, found.programme, [found.organisation_id], act)):
                act()
                messages.success(request, f"{audit.reference} is set aside, and stays on record.")
                return redirect(value.get_absolute_url())
    context = {"value": value, "title": audit.title, "form": form, "preview": preview}
    return render(request, "values/set_aside.html", context)
