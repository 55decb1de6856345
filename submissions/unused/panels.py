from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.unused.selectors import unused_in


def before_signing(request: HttpRequest, dossier: Dossier) -> Panel | None:
    files = [] if dossier.revision else unused_in(dossier.submission)
    return Panel("unused/columns.html", {"files": files, "submission": dossier.submission}) if files else None
