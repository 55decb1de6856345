from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier


def link(*, request: HttpRequest, dossier: Dossier) -> Panel | None:
    return Panel("standing/link.html", {"submission": dossier.submission}) if dossier.submission.is_draft else None
