from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.second_review.selectors import awaiting, open_proposal, size_mw, threshold_of
from submissions.dossiers import Dossier


def under_the_decision(request: HttpRequest, dossier: Dossier) -> Panel | None:
    threshold = threshold_of(dossier.submission)
    if threshold is None:
        return None
    is_above = size_mw(dossier, {}) > threshold
    if not is_above and not any(spec.raisable for spec in dossier.content.values):
        return None
    context = {"threshold": threshold, "is_above": is_above, "proposal": open_proposal(dossier.submission)}
    return Panel("second_review/send.html", context)


def beside_the_workbench(request: HttpRequest, dossier: Dossier) -> Panel | None:
    proposal = open_proposal(dossier.submission)
    return Panel("second_review/card.html", {"proposal": proposal}) if proposal else None


def above_the_queue(request: HttpRequest) -> Panel | None:
    proposals = list(awaiting(signed_in(request)))
    return Panel("second_review/awaiting.html", {"proposals": proposals}) if proposals else None
