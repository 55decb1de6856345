"""Compliance in a delivery year: the operator's page, with every provider, and the provider's own."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.methods.market.positions import Position
from calculations.years import DeliveryYear
from mvportal.fields import YearInput
from mvportal.market.models import Auction
from mvportal.web.forms import NumberField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.pjm_ee import access
from programmes.pjm_ee.compliance import exports
from programmes.pjm_ee.compliance.factors import no_factor
from programmes.pjm_ee.compliance.replacements import proposals, replace_capacity, undo_replacement
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Replacement
from programmes.pjm_ee.programme import MW, PROGRAMME, ROLES, overview_path
from programmes.pjm_ee.restrictions.selectors import listed_referrals
from programmes.pjm_ee.views.common import year_choice, year_of
from programmes.shared.downloads import csv_download
from submissions.models import Resource
from submissions.states import IN_REVIEW


def _context(request: HttpRequest, year: DeliveryYear, ledgers: list[Ledger]) -> dict[str, Any]:
    placed = [(standing, standing.positions) for ledger in ledgers for standing in ledger]
    held = [position for _, positions in placed for position in positions]
    standings = [standing for standing, _ in sorted(placed, key=lambda each: -_shortfall_mw(each[1]))]
    return year_choice(year) | {
        "page": page_of(request, standings, size=100),
        "lacking": "" if all(standing.factor for standing in standings) else no_factor(year),
        "awaited": sum(bool(standing.binding and not standing.finals.final) for standing in standings),
        "summer_short": sum(MW.rounded_up(each.shortfall_mw) for each in held if each.period == "summer"),
        "non_summer_short": sum(MW.rounded_up(each.shortfall_mw) for each in held if each.period != "summer"),
        "charge": sum(each.charge or 0 for each in held),
        "replacements": [each for ledger in ledgers for each in ledger.replacements],
    }


def _shortfall_mw(positions: list[Position]) -> float:
    return sum(each.shortfall_mw for each in positions)


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    return _market(request) if ROLES.is_operator(signed_in(request)) else _own_compliance(request)


def _market(request: HttpRequest) -> HttpResponse:
    year = year_of(request)
    context = _context(request, year, [Ledger(year=year)]) | {
        "is_operator": True,
        "auctions": Auction.objects.filter(programme=PROGRAMME, year=year),
        "referrals": listed_referrals().filter(answer="", revision__submission__state__in=IN_REVIEW),
    }
    return render(request, "pjm_ee/market.html", context)


def _own_compliance(request: HttpRequest) -> HttpResponse:
    ledgers = access.ledgers(signed_in(request), year := year_of(request))
    proposed = [each for ledger in ledgers for each in proposals(list(ledger))]
    return render(request, "pjm_ee/compliance.html", _context(request, year, ledgers) | {"proposals": proposed})


@require_safe
def compliance_csv(request: HttpRequest) -> FileResponse:
    year = year_of(request)
    ledgers = access.ledgers(signed_in(request), year)
    rows = (row for ledger in ledgers for row in exports.compliance_rows(ledger))
    return csv_download(f"compliance-{year}", exports.COMPLIANCE, rows)


@require_safe
def seasonal_csv(request: HttpRequest) -> FileResponse:
    ROLES.require_operator(signed_in(request))
    year = year_of(request)
    return csv_download(f"seasonal-values-{year}", exports.SEASONAL, exports.seasonal_rows(Ledger(year=year)))


class ReplacementForm(forms.Form):
    year = YearInput(label="Delivery year")
    period = forms.ChoiceField(choices=Replacement.Period.choices, widget=forms.RadioSelect)
    ucap_mw = NumberField(label="MW of UCAP")

    def __init__(self, taker: Resource, **options: Any) -> None:
        super().__init__(**options)
        others = taker.organisation.resources.filter(programme=PROGRAMME, final_values__isnull=False).distinct()
        self.fields["giver"] = forms.ModelChoiceField(others.exclude(pk=taker.pk), label="From the surplus of")
        self.order_fields(["year", "period", "giver"])


@form_page
def replace(request: HttpRequest, resource: int) -> HttpResponse:
    user = signed_in(request)
    taker = get_object_or_404(access.own_resources(user), pk=resource)
    form = ReplacementForm(taker, initial=request.GET.dict(), **posted(request))
    if form.is_valid():
        with refusal_on(form):
            made = replace_capacity(taker=taker, by=user, **form.cleaned_data)
            messages.success(request, f"On record: {made}.")
            return redirect(overview_path(made.year))
    return render(request, "pjm_ee/replace.html", {"form": form, "resource": taker})


@require_POST
def undo(request: HttpRequest, replacement: int) -> HttpResponse:
    user = signed_in(request)
    found = access.own_replacement(user, replacement)
    with refusal_as_message(request):
        undo_replacement(found, by=user)
        messages.success(request, f"Taken back: {found}.")
    return redirect(overview_path(found.year))
