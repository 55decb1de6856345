"""The programme's link in the menu, and its parts of shared pages."""

from django.http import HttpRequest

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.web.navigation import add_link
from mvportal.web.panels import Panel, panel
from mvportal.web.requests import signed_in
from programmes.isone.acceptance import waiting_for
from programmes.isone.access import is_iso
from programmes.isone.programme import PROGRAMME, ROLES
from submissions.dossiers import Dossier
from submissions.models import Resource

add_link("New England", "isone:overview", order=52, roles=(*FILING_ROLES, Role.REVIEWER), programme=PROGRAMME)


@panel("resource")
def _record_link(request: HttpRequest, resource: Resource) -> Panel | None:
    return Panel("isone/panels/resource.html", {}) if resource.programme == PROGRAMME else None


@panel("workbench_side")
def _records(request: HttpRequest, dossier: Dossier) -> Panel | None:
    shown = dossier.content.programme == PROGRAMME and is_iso(signed_in(request))
    return Panel("isone/panels/workbench.html", {}) if shown else None


@panel("queue")
def _months_waiting(request: HttpRequest) -> Panel | None:
    user = signed_in(request)
    count = waiting_for(user).count() if ROLES.takes_part(user, Role.REVIEWER) else 0
    return Panel("isone/panels/queue.html", {"count": count}) if count else None
