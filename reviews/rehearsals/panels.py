from django.http import HttpRequest

from mvportal.web.panels import Panel
from reviews.rehearsals.models import Bundle
from submissions.dossiers import Dossier
from submissions.models import Revision


def own_deadline(*, request: HttpRequest, dossier: Dossier) -> Panel | None:
    submission = dossier.submission
    return Panel("rehearsals/deadline.html", {"submission": submission}) if submission.rehearsal else None


def bundle(*, request: HttpRequest, revision: Revision) -> Panel | None:
    if not revision.submission.rehearsal:
        return None
    made = Bundle.objects.filter(revision=revision).select_related("job", "file").first()
    return Panel("rehearsals/bundle.html", {"revision": revision, "bundle": made, "path": request.path})
