from django.http import HttpRequest

from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.web.navigation import add_link
from mvportal.web.panels import Panel, panel

add_link("Overview", "reports:overview", order=25, roles=(Role.REVIEWER,), operator=True)
add_link("Calendar", "reports:calendar", order=13, roles=FILING_ROLES)


@panel("queue", order=10)
def calendar_link(request: HttpRequest) -> Panel:
    return Panel("reports/calendar_link.html", {})
