from django.http import HttpRequest

from api.tokens.services import tokens_of
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in


def tokens(request: HttpRequest) -> Panel | None:
    user = signed_in(request)
    return Panel("api/panel.html", {"tokens": tokens_of(user)}) if user.roles_held else None
