from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.waivers import waivers_of


def waivers(request: HttpRequest, dossier: Dossier) -> Panel | None:
    found = list(waivers_of(dossier.submission))
    return Panel("reviews/waivers.html", {"waivers": found}) if found else None
