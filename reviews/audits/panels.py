"""Audits on the shared pages."""

from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.audits.access import audits_for
from reviews.audits.opening import auditable_approval
from submissions.dossiers import Dossier
from submissions.models import Resource
from submissions.workflow import permissions


def of_a_submission(request: HttpRequest, dossier: Dossier) -> Panel | None:
    user, submission = signed_in(request), dossier.submission
    audits = list(audits_for(user).filter(submission=submission)) if submission.decision_id else []
    can_open = permissions.operator(submission, user) and auditable_approval(submission)
    return Panel("audits/card.html", {"audits": audits, "can_open": can_open}) if audits or can_open else None


def of_a_resource(request: HttpRequest, resource: Resource) -> Panel | None:
    audits = list(audits_for(signed_in(request)).filter(resource=resource))
    return Panel("audits/card.html", {"audits": audits}) if audits else None


def under_way(request: HttpRequest) -> Panel | None:
    audits = list(
        audits_for(signed_in(request)).filter(state="open").select_related(None).select_related("resource")[:10]
    )
    return Panel("audits/card.html", {"audits": audits, "more": True}) if audits else None
