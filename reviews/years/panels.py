from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.years.publishing import published
from reviews.years.record import AuditedRecord, reads_as_auditor
from submissions.dossiers import Dossier


def for_an_auditor(request: HttpRequest, dossier: Dossier) -> Panel | None:
    if dossier.revision and reads_as_auditor(signed_in(request), dossier.revision):
        return Panel("years/record.html", {"record": AuditedRecord(dossier.revision)})
    return None


def from_the_queue(request: HttpRequest) -> Panel | None:
    return Panel("years/links.html", {}) if signed_in(request).operated_programmes() else None


def public_link(request: HttpRequest, then: str | None) -> Panel | None:
    return Panel("years/public_link.html", {}) if published().exists() else None
