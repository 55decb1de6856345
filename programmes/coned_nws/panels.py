"""What this program adds to shared pages."""

from typing import Any

from django.http import HttpRequest

from mvportal import clock
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from programmes.coned_nws.access import own_projects
from programmes.coned_nws.models import Call
from programmes.coned_nws.projects.agreements import agreements_of
from programmes.coned_nws.seasons.statements import calculated_statement, statement_of
from programmes.coned_nws.selectors import with_flags
from programmes.coned_nws.vendors.selectors import evaluation_of, vendor_of
from submissions.dossiers import Dossier
from submissions.models import Calculation, Resource


def season_statement(dossier: Dossier, **place: Any) -> Panel | None:
    statement = statement_of(dossier)
    return Panel("coned_nws/parts/statement.html", {"statement": statement}) if statement else None


def result_as_statement(calculation: Calculation, **place: Any) -> Panel | None:
    statement = calculated_statement(calculation)
    return Panel("coned_nws/parts/figures.html", {"statement": statement}) if statement else None


def season_link(dossier: Dossier, **place: Any) -> Panel:
    return Panel("coned_nws/panels/season_link.html", {"statement": statement_of(dossier)})


def confirmed_terms(resource: Resource, **place: Any) -> Panel:
    return Panel("coned_nws/parts/agreements.html", {"agreements": agreements_of([resource.pk])})


def coming_calls(request: HttpRequest) -> Panel | None:
    calls = Call.objects.filter(project__in=own_projects(signed_in(request)), end__gt=clock.now(), cancelled_at=None)
    rows = with_flags(calls.select_related("project"))
    return Panel("coned_nws/panels/coming.html", {"calls": rows}) if rows else None


def vendors_word(dossier: Dossier, **place: Any) -> Panel | None:
    if not (dossier.revision and (vendor := vendor_of(project := dossier.content.resources[0].id))):
        return None
    context = {"vendor": vendor, "project": project, "evaluation": evaluation_of(dossier.revision)}
    return Panel("coned_nws/panels/vendor.html", context)
