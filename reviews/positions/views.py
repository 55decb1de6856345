from django import forms
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES
from mvportal.files.responses import download
from mvportal.web.requests import page_of, signed_in
from reviews.positions import exports, selectors
from reviews.positions.hooks import Position
from reviews.positions.selectors import Total

_MW = ValueSpec(key="mw", label="Capacity")


class FilterForm(forms.Form):
    provider = forms.IntegerField(min_value=1, max_value=2**63 - 1, required=False)


def _positions(request: HttpRequest) -> list[Position]:
    form = FilterForm(request.GET)
    provider = form.cleaned_data["provider"] if form.is_valid() else None
    return selectors.positions_for(signed_in(request), provider=provider)


def _chosen_year(request: HttpRequest, years: list[DeliveryYear], now: DeliveryYear) -> DeliveryYear:
    """Without one, the running year, or else the nearest that has anything."""
    asked = next((each for each in years if str(each) == request.GET.get("year")), None)
    return asked or next((each for each in years if each >= now), years[-1] if years else now)


@require_safe
def portfolio(request: HttpRequest) -> HttpResponse:
    positions, now = _positions(request), DeliveryYear.holding(clock.today())
    year = _chosen_year(request, sorted({each.year for each in positions}), now)
    of_year = [each for each in positions if each.year == year]
    providers = {each.resource.organisation for each in positions}
    context = {
        "own": bool(signed_in(request).organisations_as(*FILING_ROLES)),
        "now": now,
        "year": year,
        "all": Total(positions),
        "running": Total([each for each in positions if each.year == now]),
        "first_short": next((each.year for each in positions if each.year > now and each.shortfall_mw), None),
        "years": selectors.by_year(positions),
        "providers": selectors.by_provider(of_year) if len(providers) > 1 else None,
        "provider": next(iter(providers)) if len(providers) == 1 else None,
        "page": page_of(request, of_year),
        "notes": exports.NOTES,
        "mw": _MW,
        "dollars": DOLLARS,
    }
    return render(request, "positions/portfolio.html", context)


@require_safe
def export(request: HttpRequest) -> FileResponse:
    return download(exports.workbook(_positions(request)), "portfolio.xlsx")
