"""The list of years, a year's page, and who it is open to."""

from django.core.exceptions import BadRequest
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.rulebooks.loader import rulebook, rulebooks
from mvportal.files.responses import download_csv
from mvportal.history.models import Event
from mvportal.web.confirming import confirm
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.coverage.selectors import COLUMNS, KINDS
from reviews.years import access, evidence, exports, forms, granting
from reviews.years.bundles import bundles_of
from reviews.years.samples import samples_for
from reviews.years.views.common import measure_in


@require_safe
def years(request: HttpRequest) -> HttpResponse:
    user = access.overseer(signed_in(request))
    operated = [(key, book.name) for key, book in rulebooks().items() if access.operates(user, key)]
    return render(request, "years/list.html", {"years": access.years_for(user), "operated": operated})


def _filters(request: HttpRequest) -> dict[str, str]:
    form = forms.LinesFilter(request.GET)
    if not form.is_valid():
        raise BadRequest
    return form.cleaned_data


@require_safe
def year(request: HttpRequest, programme: str, first: int) -> HttpResponse:
    user = signed_in(request)
    found, is_operator = access.year_for(user, programme, first), access.operates(user, programme)
    context = {
        "year": found,
        "measures": evidence.measures_of(found),
        "decided": access.decided_for(user).filter(**found.columns).count(),
        "samples": samples_for(user).filter(**found.columns).defer("frame", "drawn")[:10],
        "bundle": bundles_of(user, found).first(),
        "is_operator": is_operator,
        "grants": granting.grants_of(found) if is_operator else (),
        "history": Event.objects.filter(chain=found.chain).order_by("-sequence")[:50] if is_operator else (),
    }
    if context["measures"]:
        measure, filters = measure_in(request, found), _filters(request)
        lines = evidence.YearsEvidence(measure, user).matching(**filters)
        context |= {
            "measure": measure,
            "filters": filters,
            "filtered": any(filters.values()),
            "total": evidence.total_of("Total", lines),
            "groups": [(by, evidence.totals_by(by, lines)) for by in evidence.GROUPINGS],
            "page": page_of(request, lines),
            "kinds": KINDS,
            "columns": COLUMNS,
        }
    return render(request, "years/year.html", context)


@require_safe
def export(request: HttpRequest, programme: str, first: int) -> FileResponse:
    user = signed_in(request)
    measure = measure_in(request, access.year_for(user, programme, first))
    lines = evidence.YearsEvidence(measure, user).matching(**_filters(request))
    return download_csv(exports.evidence_csv(measure, lines), f"evidence-{programme}-{measure.key}.csv")


@form_page
def grant(request: HttpRequest, programme: str) -> HttpResponse:
    if not access.operates(user := signed_in(request), programme):
        raise Http404
    form = forms.GrantForm(programme, initial={"year": request.GET.get("year")}, **posted(request))
    if form.is_valid():
        given = form.cleaned_data
        found, organisation = access.ProgrammeYear(programme, given["year"]), given["organisation"]
        consequences = granting.consequences_of_granting(found, organisation)
        confirm(request, f"Open {found} to {organisation}?", consequences, button="Open the year")
        with refusal_on(form):
            granting.grant_year(found, organisation, by=user, reason=given["reason"])
            return redirect(found)
    context = {"form": form, "heading": "Open a year to auditors", "caption": rulebook(programme).name}
    return render(request, "years/form.html", context)


@require_POST
def revoke(request: HttpRequest, programme: str, first: int, organisation: int) -> HttpResponse:
    found = access.operated_year(signed_in(request), programme, first)
    standing = get_object_or_404(granting.grants_of(found), organisation=organisation)
    granting.revoke_year(found, standing.organisation, by=signed_in(request))
    return redirect(found)
