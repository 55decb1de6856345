"""A resource's timeline on its provider's page, and the links to it from the workbench."""

from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from programmes.pjm_ee.programme import ROLES
from programmes.pjm_ee.timelines.timeline import timeline_of
from submissions.dossiers import Dossier
from submissions.models import Resource


def own_timeline(request: HttpRequest, resource: Resource) -> Panel:
    return Panel("pjm_ee/panels/timeline.html", timeline_of(resource))


def timeline_links(request: HttpRequest, dossier: Dossier) -> Panel | None:
    return Panel("pjm_ee/panels/timeline_links.html", {}) if ROLES.is_operator(signed_in(request)) else None
