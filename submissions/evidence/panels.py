from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier


def search_box(*, request: HttpRequest, dossier: Dossier) -> Panel:
    return Panel("evidence/search_box.html", {})
