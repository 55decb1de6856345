"""Which library a calculation uses: on its page, beside a draft, and wherever a revision is read."""

from typing import Any

from django.http import HttpRequest

from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.libraries.selectors import chosen_for, newer_than, takes_library, uses_in
from submissions.models import Analysis


def choice(analysis: Analysis, **_: Any) -> Panel | None:
    if not takes_library(analysis):
        return None
    chosen = chosen_for(analysis)
    return Panel("libraries/choice.html", {"chosen": chosen, "newer": chosen and newer_than(chosen)})


def newer_versions(dossier: Dossier, **_: Any) -> Panel | None:
    uses = uses_in(dossier) if dossier.submission.is_draft else []
    offers = [(use, newer) for use in uses if (newer := newer_than(use.version))]
    return Panel("libraries/newer.html", {"offers": offers}) if offers else None


def used(request: HttpRequest | None, dossier: Dossier) -> Panel | None:
    """A provider's later versions are its own affair, but one of the operator's that it passed over is not."""
    uses = []
    for use in uses_in(dossier):
        later = use.version.library.versions.filter(number__gt=use.version.number)
        sent = dossier.revision.received_at if dossier.revision and use.version.library.programme else None
        uses.append((use, later.filter(published_at__lt=sent).first() if sent else None))
    return Panel("libraries/used.html", {"uses": uses, "linked": request and dossier.revision}) if uses else None
