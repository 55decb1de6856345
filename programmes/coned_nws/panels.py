"""What this programme adds to the menu and to shared pages."""

from typing import Any

from django.http import HttpRequest

from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.web.navigation import add_link
from mvportal.web.panels import Panel, panel
from mvportal.web.requests import signed_in
from programmes.coned_nws.agreements import agreements_of
from programmes.coned_nws.models import Call
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.selectors import own_projects, with_flags
from programmes.coned_nws.statements import calculated_statement, is_season, statement_of
from submissions.dossiers import Dossier
from submissions.models import Calculation, Resource

add_link("Non-wires", "coned_nws:overview", order=53, roles=(*FILING_ROLES, Role.REVIEWER), programme=PROGRAMME)


@panel("check")
@panel("submitted")
@panel("revision")
def season_statement(dossier: Dossier, **place: Any) -> Panel | None:
    statement = statement_of(dossier)
    return Panel("coned_nws/parts/statement.html", {"statement": statement}) if statement else None


@panel("readout")
def result_as_statement(calculation: Calculation, **place: Any) -> Panel | None:
    statement = calculated_statement(calculation)
    return Panel("coned_nws/parts/figures.html", {"statement": statement}) if statement else None


@panel("draft")
def season_link(dossier: Dossier, **place: Any) -> Panel | None:
    return (
        Panel("coned_nws/panels/season_link.html", {"statement": statement_of(dossier)}) if is_season(dossier) else None
    )


@panel("resource")
def confirmed_terms(resource: Resource, **place: Any) -> Panel | None:
    if resource.programme != PROGRAMME:
        return None
    return Panel("coned_nws/parts/agreements.html", {"agreements": agreements_of([resource.pk])})


@panel("provider_home")
def coming_calls(request: HttpRequest) -> Panel | None:
    calls = Call.objects.filter(project__in=own_projects(signed_in(request)), end__gt=clock.now(), cancelled_at=None)
    rows = with_flags(calls.select_related("project"))
    return Panel("coned_nws/panels/coming.html", {"calls": rows}) if rows else None
