"""What a regulator asks for: the register of decisions, a year's bundle, and the public report."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import BadRequest
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_safe

from mvportal.files.responses import download, download_csv
from mvportal.refusals import Refusal
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from reviews.reports.decisions import entries_of
from reviews.years import access, bundles, forms, publishing, register
from reviews.years.exports import as_csv
from reviews.years.views.common import measure_in


@require_safe
def decisions(request: HttpRequest) -> HttpResponse:
    form = forms.RegisterFilter(request.GET)
    found = register.register_for(signed_in(request), **(form.cleaned_data if form.is_valid() else {}))
    page = page_of(request, found.reverse() if form.is_valid() else found.none(), 25)
    return render(request, "years/decisions.html", {"form": form, "page": page, "entries": list(entries_of(page))})


@require_safe
def decisions_file(request: HttpRequest, file_format: str) -> FileResponse:
    user, form = access.overseer(signed_in(request)), forms.RegisterFilter(request.GET)
    if not form.is_valid():
        raise BadRequest
    return register.as_file(register.register_for(user, **form.cleaned_data), file_format)


@form_page
def bundle(request: HttpRequest, programme: str, first: int) -> HttpResponse:
    """A POST orders it. A GET gives the part of the year's page that shows how far it has come."""
    user = signed_in(request)
    year = access.year_for(user, programme, first)
    if request.method == "POST":
        with refusal_as_message(request):
            bundles.order_bundle(year, by=user, redacted="redacted" in request.POST)
        return redirect(f"{year.get_absolute_url()}#bundle")
    return render(request, "years/bundle.html", {"year": year, "bundle": bundles.bundles_of(user, year).first()})


@require_GET
def bundle_file(request: HttpRequest, programme: str, first: int, bundle: int) -> HttpResponseBase:
    user = signed_in(request)
    year = access.year_for(user, programme, first)
    found = get_object_or_404(bundles.bundles_of(user, year), pk=bundle)
    try:
        return download(bundles.open_bundle(found, by=user), str(found))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(year)


@form_page
def publish(request: HttpRequest, programme: str, first: int) -> HttpResponse:
    user = signed_in(request)
    year = access.operated_year(user, programme, first)
    measure = measure_in(request, year)
    if request.method == "POST":
        with refusal_as_message(request):
            if "withdraw" in request.POST:
                publishing.withdraw(year, measure.key, by=user)
            else:
                publishing.publish(measure, by=user, token=request.POST.get("token", ""))
        return redirect(request.get_full_path())
    standing = publishing.published().filter(key=measure.key, **year.columns).first()
    draft = publishing.Draft(measure)
    context = {"year": year, "measure": measure, "draft": draft, "standing": standing}
    return render(request, "years/publish.html", context | {"changed": not standing or standing.cells != draft.cells})


@login_not_required
@require_safe
def aggregates(request: HttpRequest) -> HttpResponse:
    if not (reports := [(each, publishing.figures_of(each.cells)) for each in publishing.published()]):
        raise Http404
    return render(request, "years/aggregates.html", {"reports": reports})


@login_not_required
@require_safe
def aggregates_file(request: HttpRequest) -> FileResponse:
    rows = [
        [
            each.get_programme_display(),
            str(each.year),
            each.measure,
            "; ".join(zones) or "Total",
            mw,
            each.published_at.isoformat(),
        ]
        for each in publishing.published()
        for zones, mw in publishing.figures_of(each.cells)
    ]
    if not rows:
        raise Http404
    return download_csv(as_csv(["programme", "year", "value", "zones", "mw", "published_at"], rows), "aggregate-mw.csv")
