"""A resource's timeline: on its provider's page for it, and on a page of the operator's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from mvportal.web.panels import Panel, panel
from mvportal.web.requests import signed_in
from programmes.pjm_ee.programme import PROGRAMME, ROLES, submitted_resources
from programmes.pjm_ee.timelines.timeline import timeline_of
from submissions.dossiers import Dossier
from submissions.models import Resource


@panel("resource")
def own_timeline(request: HttpRequest, resource: Resource) -> Panel | None:
    return Panel("pjm_ee/panels/timeline.html", timeline_of(resource)) if resource.programme == PROGRAMME else None


@require_safe
def timeline(request: HttpRequest, resource: int) -> HttpResponse:
    ROLES.operator(request)
    context = timeline_of(get_object_or_404(submitted_resources(), pk=resource))
    context["history"] = context["history"].exclude(action__startswith="resource.")
    return render(request, "pjm_ee/timeline.html", context | {"is_operator": True})


@panel("workbench_side")
def timeline_links(request: HttpRequest, dossier: Dossier) -> Panel | None:
    shown = dossier.content.programme == PROGRAMME and ROLES.is_operator(signed_in(request))
    return Panel("pjm_ee/panels/timeline_links.html", {}) if shown else None
