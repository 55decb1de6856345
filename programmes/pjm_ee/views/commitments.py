"""The operator's page for an auction's results."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.market.models import Auction
from mvportal.refusals import Stale
from mvportal.web.forms import NumberField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from programmes.pjm_ee.commitments.imports import start_import
from programmes.pjm_ee.commitments.selectors import Offer, offer_of, offers_in
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.compliance.factors import no_factor
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Commitment, CommitmentImport
from programmes.pjm_ee.programme import FRR_PLAN, ROLES, submitted_resources
from programmes.shared.downloads import csv_download

_COLUMNS = ["delivery_year", "auction", "provider", "resource", "zone", "offerable_mw", "product", "ucap_mw"]


class ImportForm(forms.Form):
    file = forms.FileField(label="Results, as CSV or a workbook")


@form_page
def results(request: HttpRequest, auction: int) -> HttpResponse:
    found, form = ROLES.auction(signed_in(request), auction), ImportForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            start_import(found, form.cleaned_data["file"], by=signed_in(request))
            return redirect(request.path)
    offers = offers_in(found, Ledger(year=found.year))
    context = {
        "auction": found,
        "form": form,
        "page": page_of(request, offers, size=100),
        "lacking": no_factor(found.year) if any(offer.offerable_mw is None for offer in offers) else "",
        "upload": CommitmentImport.objects.filter(auction=found).select_related("job", "uploaded_by").first(),
    }
    return render(request, "pjm_ee/auction.html", context)


@require_safe
def results_csv(request: HttpRequest, auction: int) -> FileResponse:
    """It can be filled in and imported."""
    found = ROLES.auction(signed_in(request), auction)
    last = "frr_entity" if found.kind == FRR_PLAN else "price"
    rows = (row for offer in offers_in(found, Ledger(year=found.year)) for row in _rows(found, offer, last))
    return csv_download(f"commitments-{found.year}-{found.kind}", [*_COLUMNS, last], rows)


def _rows(auction: Auction, offer: Offer, last: str) -> Iterator[list[Any]]:
    resource, held = offer.standing.resource, {each.product: each for each in offer.commitments}
    named = [auction.year, auction.kind, resource.organisation.name, resource.name, resource.zone, offer.offerable_mw]
    for product in Commitment.Product.of_year(auction.year):
        yield [*named, product.value, *(getattr(held.get(product), name, None) for name in ("ucap_mw", last))]


class CommitmentForm(forms.Form):
    def __init__(self, auction: Auction, offer: Offer, **options: Any) -> None:
        super().__init__(**options)
        self.resource, held = offer.standing.resource, {each.product: each for each in offer.commitments}
        self.products = Commitment.Product.of_year(auction.year)
        for product in self.products:
            now, name = held.get(product), product.label
            self.fields[f"{product}_replaces"] = forms.CharField(widget=forms.HiddenInput, required=False, strip=False)
            self.initial[f"{product}_replaces"] = now.terms if now else ""
            self._ask(f"{product}_mw", f"{name} UCAP, in MW", now and now.ucap_mw)
            if auction.kind != FRR_PLAN:
                self._ask(f"{product}_price", f"{name} clearing price, in $/MW-day", now and now.price)
        if auction.kind == FRR_PLAN:
            entity = next((each.frr_entity for each in offer.commitments), self.resource.organisation.name)
            self.fields["frr_entity"] = forms.CharField(label="FRR entity", max_length=200, initial=entity)

    def _ask(self, name: str, label: str, initial: Any) -> None:
        self.fields[name] = NumberField(label=label, required=False, min_value=0, initial=initial)

    @property
    def entries(self) -> list[Entry]:
        given, entity = self.cleaned_data, self.cleaned_data.get("frr_entity", "")
        return [
            Entry(
                self.resource,
                product.value,
                given[f"{product}_mw"] or Decimal(0),
                given.get(f"{product}_price"),
                entity,
                replaces=given[f"{product}_replaces"],
            )
            for product in self.products
        ]


@form_page
def commit(request: HttpRequest, auction: int, resource: int) -> HttpResponse:
    found = ROLES.auction(signed_in(request), auction)
    chosen = get_object_or_404(submitted_resources(), pk=resource)
    offer = offer_of(Ledger(year=found.year, organisation=chosen.organisation_id).of(chosen, found.year), found)
    form = CommitmentForm(found, offer, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            try:
                entered = enter_commitments(found, form.entries, by=signed_in(request))
            except Stale:
                form.data = {**request.POST.dict(), **form.initial}
                raise
            messages.success(request, f"The commitments of {chosen} are saved.")
            for finding in entered.warnings:
                messages.warning(request, f"{finding.message} ({finding.rule})")
            return redirect("pjm_ee:auction", found.pk)
    return render(request, "pjm_ee/commit.html", {"form": form, "auction": found, "offer": offer, "resource": chosen})
