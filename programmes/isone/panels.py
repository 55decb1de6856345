"""The program's parts of shared pages."""

from typing import Any

from django.http import HttpRequest

from mvportal.accounts.models import Role
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from programmes.isone import access
from programmes.isone.access import is_iso
from programmes.isone.certifications import subjects
from programmes.isone.models import Certifier
from programmes.isone.month_filing.owing import Owing
from programmes.isone.months.acceptance import waiting_for
from programmes.isone.obligations.table import loaders
from programmes.isone.plans import precision
from programmes.isone.programme import ROLES
from submissions.dossiers import Dossier
from submissions.models import Resource, Revision


def record_link(request: HttpRequest, resource: Resource) -> Panel:
    return Panel("isone/panels/resource.html", {})


def records(request: HttpRequest, dossier: Dossier) -> Panel | None:
    return Panel("isone/panels/workbench.html", {}) if is_iso(signed_in(request)) else None


def months_waiting(request: HttpRequest) -> Panel | None:
    user = signed_in(request)
    count = waiting_for(user).count() if ROLES.takes_part(user, Role.REVIEWER) else 0
    return Panel("isone/panels/queue.html", {"count": count}) if count else None


def precision_statement(dossier: Dossier, **place: Any) -> Panel | None:
    if not (evidence := precision.of_evidence(dossier)):
        return None
    context = {"evidence": evidence, "resources": precision.of_resources(dossier)}
    return Panel("isone/panels/precision.html", context | {"standard": dossier.rules["standard_precision"] * 100})


def certifier(dossier: Dossier, **place: Any) -> Panel:
    certificate = subjects.certificate_in(dossier)
    current = certificate and subjects.is_current(certificate, dossier.content)
    context: dict[str, Any] = {"certificate": certificate, "current": current}
    if not dossier.revision:
        context["invited"] = Certifier.objects.filter(submission=dossier.submission).first()
    return Panel("isone/panels/certifier.html", context)


def months_to_file(request: HttpRequest) -> Panel | None:
    providers = ROLES.providers_of(signed_in(request))
    months = [owed for each in providers for owed in Owing(each).open_months() if owed.unsent > 1]
    return Panel("isone/panels/months.html", {"months": months, "several": len(providers) > 1}) if months else None


def audits_of_a_report(request: HttpRequest, revision: Revision) -> Panel | None:
    audits = list(access.audits(signed_in(request)).filter(report=revision)) if revision.submission.month else []
    return Panel("isone/parts/audits_of_report.html", {"audits": audits}) if audits else None


def obligations_link(request: HttpRequest) -> Panel | None:
    found = loaders(signed_in(request))
    return Panel("isone/panels/obligations.html", {"loaders": found}) if found else None
