"""The operator's page for a resource's timeline."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from programmes.pjm_ee import access
from programmes.pjm_ee.programme import ROLES, submitted_resources
from programmes.pjm_ee.timelines.timeline import timeline_of


@require_safe
def timeline(request: HttpRequest, resource: int) -> HttpResponse:
    user, found = ROLES.operator(request), get_object_or_404(submitted_resources(), pk=resource)
    context = timeline_of(found) | {"history": access.history_of(found, user)}
    return render(request, "pjm_ee/timeline.html", context | {"is_operator": True})
