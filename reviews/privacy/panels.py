from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.privacy.models import PurgedSubmission
from submissions.dossiers import Dossier


def purged(request: HttpRequest, dossier: Dossier) -> Panel | None:
    found = PurgedSubmission.objects.filter(submission=dossier.submission).select_related("purge").first()
    return Panel("privacy/purged.html", {"purge": found.purge}) if found else None


def downloads_link(request: HttpRequest) -> Panel:
    return Panel("privacy/downloads_card.html", {})


def retention_link(request: HttpRequest) -> Panel | None:
    return Panel("privacy/retention_link.html", {}) if signed_in(request).operated_programmes() else None
