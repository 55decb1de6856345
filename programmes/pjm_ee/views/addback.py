from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal.web.requests import signed_in
from programmes.pjm_ee.addback.report import AddBackReport, Figures
from programmes.pjm_ee.programme import ROLES
from programmes.pjm_ee.views.common import rounded, year_choice, year_of
from programmes.shared.downloads import csv_download


@require_safe
def addback(request: HttpRequest) -> HttpResponse:
    ROLES.require_operator(signed_in(request))
    report = AddBackReport(year_of(request))
    return render(request, "pjm_ee/addback.html", {"report": report, **year_choice(report.year)})


@require_safe
def addback_csv(request: HttpRequest) -> FileResponse:
    ROLES.require_operator(signed_in(request))
    report = AddBackReport(year_of(request))
    header = ["delivery_year", "auction", "area", "inside", "requirement_mw", "approved_mw", "cleared_mw"]
    header += [f"{rule}_{name}" for rule in ("november", "october") for name in Figures._fields]
    rows = (
        [
            *(report.year, line.auction.kind, line.area, line.inside),
            *map(rounded, (line.requirement_mw, line.approved_mw, line.cleared_mw, *line.november, *line.october)),
        ]
        for line in report.lines
    )
    return csv_download(f"add-back-{report.year}", header, rows)
