"""Commitments: the operator enters them, and everybody sees how they stand."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.rulebooks.kinds import DOLLARS
from calculations.wording import counted
from calculations.years import DeliveryYear
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from mvportal.web.forms import NumberField, posted, refusal_on, valid_data
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.pjm_dr.access import standing_of
from programmes.pjm_dr.commitments import entering, results_files
from programmes.pjm_dr.commitments.standings import standings
from programmes.pjm_dr.models import Commitment, ResultsFile
from programmes.pjm_dr.plans.track_records import current_year
from programmes.pjm_dr.programme import FRR_PLAN, MW, PROGRAMME, ROLES
from programmes.shared.downloads import csv_download
from submissions.models import Resource

_SPECS = {"mw": MW, "dollars": DOLLARS}


class CommitmentForm(forms.Form):
    resource = forms.ModelChoiceField(Resource.objects.none(), empty_label="Choose…")
    product = forms.ChoiceField(choices=Commitment.Product.choices, initial="annual")
    ucap_mw = NumberField(label="UCAP (MW)", min_value=0, decimal_places=3, help_text="0 takes a commitment back.")
    price = NumberField(label="Clearing price ($/MW-day)", required=False, min_value=0, decimal_places=2)
    replaces = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, auction: Auction, **options: Any) -> None:
        super().__init__(**options)
        resource: Any = self.fields["resource"]
        resource.queryset = entering.known_resources()
        resource.label_from_instance = lambda each: f"{each.organisation}: {each} ({each.zone})"
        if auction.kind == FRR_PLAN:
            del self.fields["price"]


class UploadForm(forms.Form):
    file = forms.FileField(
        label="The auction's results",
        help_text="CSV or Excel, with the columns provider, resource, product, UCAP MW and price.",
    )


def _year(request: HttpRequest) -> DeliveryYear:
    try:
        return DeliveryYear.parse(request.GET.get("year") or str(current_year()))
    except ValueError:
        raise Http404 from None


def _report(request: HttpRequest, entered: entering.Entered) -> None:
    messages.success(request, f"Changed: {counted(entered.changed, 'commitment')}.")
    for finding in entered.warnings[:10]:
        messages.warning(request, f"{finding.where}: {finding.message}")


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user, year = signed_in(request), _year(request)
    auctions = Auction.objects.filter(programme=PROGRAMME).order_by("opens")
    context = {
        "page": page_of(request, standings(year, ROLES.in_view(user))),
        "year": year,
        "years": sorted({year, current_year(), *(each.year for each in auctions)}),
        "operator": ROLES.is_operator(user),
        "auctions": [each for each in auctions if each.year == year],
    }
    return render(request, "pjm_dr/commitments.html", context | _SPECS)


@require_safe
def standing(request: HttpRequest, resource: int) -> HttpResponse:
    found = standing_of(signed_in(request), resource, _year(request))
    return render(request, "pjm_dr/standing.html", {"standing": found} | _SPECS)


@require_safe
def days(request: HttpRequest, resource: int) -> FileResponse:
    found = standing_of(signed_in(request), resource, _year(request))
    names = ["registered_mw", "committed_mw", "short_mw"]
    rows = ([day, *(MW.rounded(span[name]) for name in names), span["deficiency_rate"]] for day, span in found.days())
    return csv_download(f"daily-position-{resource}-{found.year}", ["day", *names, "deficiency_rate"], rows)


@form_page
def enter(request: HttpRequest, auction: int) -> HttpResponse:
    held = ROLES.auction(user := signed_in(request), auction)
    cleared = held.dr_commitments.select_related("resource__organisation")
    changing = next((each for each in cleared if str(each.pk) == request.GET.get("change")), None)
    initial = forms.model_to_dict(changing) | {"replaces": changing.terms} if changing else {}
    form = CommitmentForm(held, initial=initial, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            _report(request, entering.enter_commitments(held, [entering.Entry(**form.cleaned_data)], by=user))
            return redirect("pjm_dr:enter_commitments", held.pk)
    context = {"auction": held, "cleared": cleared, "form": form, "changing": changing, "upload": UploadForm()}
    return render(request, "pjm_dr/enter_commitments.html", context)


@require_POST
def upload(request: HttpRequest, auction: int) -> HttpResponse:
    held = ROLES.auction(user := signed_in(request), auction)
    with refusal_as_message(request):
        return redirect(results_files.upload_results(held, valid_data(UploadForm(**posted(request)))["file"], by=user))
    return redirect("pjm_dr:enter_commitments", held.pk)


@form_page
def results_file(request: HttpRequest, upload: int) -> HttpResponse:
    user, refusal = ROLES.operator(request), None
    found = get_object_or_404(ResultsFile, pk=upload)
    if request.method == "POST":
        try:
            _report(request, results_files.enter_results(found, by=user))
            return redirect("pjm_dr:enter_commitments", found.auction_id)
        except Refusal as refused:
            refusal = refused
    context = {"upload": found, "preview": results_files.preview(found), "refusal": refusal}
    return render(request, "pjm_dr/results_file.html", context)
