from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from submissions.access import sees_files
from submissions.calculating.jobs import run_calculation
from submissions.changes.covers import covers_of
from submissions.dossiers import Dossier


def changes(request: HttpRequest | None, dossier: Dossier) -> Panel | None:
    if request and dossier.revision and not sees_files(signed_in(request), dossier.revision):
        return None
    covers = covers_of(dossier)
    return Panel("changes/covers.html", {"covers": covers}) if covers else None


def cover_page(request: HttpRequest | None, dossier: Dossier) -> Panel | None:
    """A PDF is made once, by a worker, so it finishes the comparison of measures itself."""
    for cover in covers_of(dossier):
        if cover.measures and not cover.measures.result:
            run_calculation(lambda share, doing: None, cover.measures.pk)
            del cover.measures  # So that it is read again, with its result.
    return changes(request, dossier)
