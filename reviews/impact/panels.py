from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.impact.selectors import reports_for


def reports_link(*, request: HttpRequest) -> Panel | None:
    latest = reports_for(signed_in(request)).first()
    return Panel("impact/link.html", {"latest": latest}) if latest else None
