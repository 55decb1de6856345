from pathlib import PurePosixPath
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.files.responses import download_csv
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import came_from, form_page, page_of, refusal_as_message, signed_in
from submissions.models import Submission
from submissions.register import forms, selectors, services
from submissions.register.downloads import rows_download
from submissions.register.drawing import order_draw
from submissions.register.models import Draw, Import, Register, Version
from submissions.register.outlook import Outlook, chart_of
from submissions.register.selectors import Placement
from submissions.views.analyses import own_analysis
from submissions.views.lookups import draft_page

_VERSIONS_AT_ONCE = 12


def _import(request: HttpRequest, export: int) -> Import:
    return get_object_or_404(selectors.own_imports(signed_in(request)), pk=export)


def _current(request: HttpRequest, organisation: int, programme: str) -> Version:
    if version := selectors.current_version(selectors.own_register(signed_in(request), organisation, programme)):
        return version
    raise Http404


def _to(request: HttpRequest, export: Import) -> HttpResponse:
    """An import that was a detour from another page leads back there once it is applied."""
    onward = f"?{urlencode({'next': came_from(request)})}" if came_from(request) else ""
    return redirect(export.get_absolute_url() + onward)


@require_safe
def registers(request: HttpRequest) -> HttpResponse:
    if not (own := selectors.own_registers(signed_in(request))):
        raise PermissionDenied
    if len(own) == 1:
        return redirect(own[0])
    return render(
        request, "register/list.html", {"registers": [(each, selectors.current_version(each)) for each in own]}
    )


@form_page
def register(request: HttpRequest, organisation: int, programme: str) -> HttpResponse:
    user, form = signed_in(request), forms.ExportForm(**posted(request))
    found = selectors.own_register(user, organisation, programme)
    if form.is_valid():
        with refusal_on(form):
            given = form.cleaned_data
            return _to(request, services.start_import(found, given["file"], by=user, whole=given["whole"]))
    current, last = selectors.current_version(found), selectors.own_imports(user).filter(register=found.pk or 0).first()
    context = {
        "register": found,
        "form": form,
        "current": current,
        "waiting": last if last and last.based_on == current and (last.changes_anything or last.pending) else None,
        "page": page_of(request, selectors.versions_of(found), size=_VERSIONS_AT_ONCE),
    }
    return render(request, "register/register.html", context | (_holdings(request, found, current) if current else {}))


def _holdings(request: HttpRequest, register: Register, version: Version) -> dict[str, Any]:
    placement, now = Placement(register, version.source.cohorts), DeliveryYear.holding(clock.today())
    chosen = next((each for each in placement.resources if str(each.pk) == request.GET.get("resource")), None)
    years = Outlook(register, placement).of([chosen] if chosen else placement.resources)
    return {
        "now": now,
        "placed": [(resource, holding, *holding.in_year(now)) for resource, holding in placement.placed.items()],
        "unplaced": placement.unplaced,
        "in_service": placement.total.in_year(now),
        "chosen": chosen,
        "years": years,
        "chart": chart_of(years, chosen.name if chosen else "All resources"),
    }


@require_safe
def rows(request: HttpRequest, organisation: int, programme: str) -> HttpResponse:
    version, form = _current(request, organisation, programme), forms.SearchForm(request.GET)
    page = page_of(request, selectors.FoundRows(version, form.cleaned_data["q"]) if form.is_valid() else [])
    return render(request, "register/rows.html", {"version": version, "form": form, "page": page})


@require_safe
def rows_file(request: HttpRequest, organisation: int, programme: str) -> FileResponse:
    return rows_download(_current(request, organisation, programme))


@form_page
def export(request: HttpRequest, export: int) -> HttpResponse:
    found = _import(request, export)
    form = forms.ImportForm(found, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return _to(request, services.read_again(found, by=signed_in(request), **form.cleaned_data))
    before, after = selectors.placements_around(found)
    context = {
        "export": found,
        "form": form,
        "version": getattr(found, "version", None),
        "outdated": found.based_on != selectors.current_version(found.register),
        "moves": selectors.moves_between(before, after),
        "unplaced": after.unplaced,
        "onward": came_from(request),
    }
    return render(request, "register/import.html", context)


@require_POST
def apply(request: HttpRequest, export: int) -> HttpResponse:
    found = _import(request, export)
    with refusal_as_message(request):
        version = services.apply_import(found, by=signed_in(request))
        messages.success(request, f"{found} is applied, as version {version.number} of the register.")
        return redirect(came_from(request) or found.register)
    return _to(request, found)


@require_POST
def compare_again(request: HttpRequest, export: int) -> HttpResponse:
    found = _import(request, export)
    with refusal_as_message(request):
        found = services.read_again(found, by=signed_in(request))
    return _to(request, found)


def _table(export: Import, file: StoredFile | None, name: str) -> FileResponse:
    if file is None:
        raise Http404
    return download_csv(file, f"{PurePosixPath(export.file_name).stem}-{name}.csv")


@require_safe
def changes(request: HttpRequest, export: int) -> FileResponse:
    found = _import(request, export)
    return _table(found, found.changes, "changes")


@require_safe
def faults(request: HttpRequest, export: int) -> FileResponse:
    found = _import(request, export)
    return _table(found, found.faults, "faults")


@form_page
@draft_page
def draw(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    """A POST orders the rows. A GET shows the progress, and then leads back to the calculation."""
    found = own_analysis(submission, analysis)
    if request.method == "POST":
        with refusal_as_message(request):
            order_draw(found, by=signed_in(request))
        return redirect(request.path)
    ordered = Draw.objects.filter(analysis=found).select_related("job").first()
    if ordered and ordered.pending:
        return render(request, "register/draw.html", {"submission": submission, "analysis": found, "draw": ordered})
    back = f"{found.get_absolute_url()}#register"
    return HttpResponse(headers={"HX-Redirect": back}) if request.headers.get("HX-Request") else redirect(back)
