from django.http import HttpRequest

from mvportal.web.panels import Panel


def calendar_link(request: HttpRequest) -> Panel:
    return Panel("reports/calendar_link.html", {})
