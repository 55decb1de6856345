from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.corrections import corrections
from calculations.rulebooks.kinds import DOLLARS
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.accounts.models import Role
from mvportal.market import parameter_text
from mvportal.web.confirming import confirm
from mvportal.web.requests import page_of, refusal_as_message, signed_in
from reviews.impact import selectors, services
from reviews.impact.changes import ParameterChange
from reviews.impact.models import ImpactReport


def _found(request: HttpRequest, report: int) -> ImpactReport:
    return get_object_or_404(selectors.reports_for(signed_in(request)).select_related("job", "asked_by"), pk=report)


@require_safe
def reports(request: HttpRequest) -> HttpResponse:
    if not selectors.reads_reports(user := signed_in(request)):
        raise PermissionDenied
    page = page_of(request, selectors.reports_for(user).select_related("asked_by"))
    return render(request, "impact/reports.html", {"page": page})


@require_safe
def report(request: HttpRequest, report: int) -> HttpResponse:
    found, user = _found(request, report), signed_in(request)
    impacts = selectors.impacts_for(user, found)
    page = page_of(request, impacts.filter(moved=True))
    context = {
        "report": found,
        "status": selectors.status_of(found, impacts),
        "totals": selectors.totals(impacts),
        "costs": selectors.costs_by_standing(impacts),
        "yearly_costs": selectors.costs_by_year(found),
        "dollars": DOLLARS,
        "page": page,
        "rows": selectors.shown_to(user, page),
        "failed": impacts.filter(moved=None, job__in=selectors.failed_jobs(found)),
        "administers": user.is_a(Role.ADMINISTRATOR),
    }
    return render(request, "impact/report.html", context | _cause(found))


def _cause(report: ImpactReport) -> dict[str, Any]:
    if (parameter := report.parameter) is None:
        return {"corrections": [each for each in corrections() if each.version == report.engine_version]}
    book, change = rulebook(report.programme), ParameterChange.model_validate(report.change)
    years = [
        (book.year_name(DeliveryYear.parse(year)), *(parameter_text.as_text(parameter, value) for value in values))
        for year, values in sorted(report.by_year.items())
    ]
    return {"book": book, "change": change, "years": years, "overtaken": not report.saved_at and change.is_overtaken}


@require_POST
def save(request: HttpRequest, report: int) -> HttpResponse:
    found = _found(request, report)
    with refusal_as_message(request), transaction.atomic():
        consequences = services.save_change(found, by=signed_in(request))
        confirm(request, "This also moves deadlines. Save it?", consequences, button="Save the change")
        messages.success(request, "The change is saved. The drafts that rest on it are being calculated again.")
    return redirect(found)


@require_POST
def try_again(request: HttpRequest, report: int) -> HttpResponse:
    services.try_again(found := _found(request, report), by=signed_in(request))
    return redirect(found)
