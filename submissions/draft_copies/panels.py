from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.draft_copies.services import state_of


def copies(*, request: HttpRequest, dossier: Dossier) -> Panel:
    made = list(dossier.submission.draft_copies.select_related("job"))
    pending = any(each.pending for each in made)
    context = {
        "submission": dossier.submission,
        "copies": [each for each in made if each.shows == state_of(dossier)],
        "pending": pending,
        "failed": any(each.failed for each in made),
    }
    return Panel("draft_copies/card.html", context)
