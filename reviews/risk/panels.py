from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.risk.concerns import staff_findings
from reviews.risk.selectors import assessments_of
from submissions.dossiers import Dossier
from submissions.workflow import permissions


def at_stake(request: HttpRequest, dossier: Dossier) -> Panel | None:
    assessment = assessments_of([dossier.submission], signed_in(request)).get(dossier.submission.revision_id)
    return Panel("risk/at_stake.html", {"assessment": assessment}) if assessment and assessment.reason else None


def findings_for_staff(request: HttpRequest, dossier: Dossier) -> Panel | None:
    found = staff_findings(dossier) if permissions.operator(dossier.submission, signed_in(request)) else []
    return Panel("risk/for_staff.html", {"findings": found}) if found else None
