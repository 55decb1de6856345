"""A resource's timeline on its provider's page, and the links to it from the workbench."""

from django.http import HttpRequest

from mvportal.web.panels import Panel, panel
from mvportal.web.requests import signed_in
from programmes.pjm_ee.programme import PROGRAMME, ROLES
from programmes.pjm_ee.timelines.timeline import timeline_of
from submissions.dossiers import Dossier
from submissions.models import Resource


@panel("resource")
def own_timeline(request: HttpRequest, resource: Resource) -> Panel | None:
    return Panel("pjm_ee/panels/timeline.html", timeline_of(resource)) if resource.programme == PROGRAMME else None


@panel("workbench_side")
def timeline_links(request: HttpRequest, dossier: Dossier) -> Panel | None:
    shown = dossier.content.programme == PROGRAMME and ROLES.is_operator(signed_in(request))
    return Panel("pjm_ee/panels/timeline_links.html", {}) if shown else None
