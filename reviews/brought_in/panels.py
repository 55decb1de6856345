from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.brought_in.selectors import latest_approvals, operators_of
from reviews.brought_in.table import APPROVALS
from submissions.models import Resource


def link(request: HttpRequest) -> Panel | None:
    loads = any(operators_of(signed_in(request), programme) for programme in APPROVALS.named())
    return Panel("brought_in/link.html", {}) if loads else None


def of_a_resource(request: HttpRequest, resource: Resource) -> Panel | None:
    if not resource.brought_in:
        return None
    return Panel("brought_in/card.html", {"approvals": latest_approvals().filter(resource=resource)})
