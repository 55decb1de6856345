from django.http import HttpRequest

from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from submissions.dossiers import Dossier
from submissions.models import Revision
from submissions.scenarios import selectors


def beside_a_revision(*, request: HttpRequest, revision: Revision) -> Panel | None:
    dossier = Dossier.of_revision(revision)
    if not revision.content.valuation or not selectors.may_try(dossier, signed_in(request)):
        return None
    scenarios = selectors.scenarios_on(dossier, signed_in(request))
    return Panel("scenarios/card.html", {"dossier": dossier, "scenarios": scenarios})


def section(*, request: HttpRequest, dossier: Dossier) -> Panel | None:
    if not selectors.changeable(dossier):
        return None
    scenarios = selectors.scenarios_on(dossier, signed_in(request))
    return Panel("scenarios/section.html", {"scenarios": scenarios, "influences": list(selectors.influences(dossier))})


def corrections(*, request: HttpRequest, dossier: Dossier) -> Panel | None:
    """How far the last one has come, or the offer of a reviewer's scenario that the draft has not taken up."""
    draft = dossier.submission
    last, adoption = draft.corrections.select_related("job", "scenario").last(), selectors.standing_adoption(draft)
    if last and last.made_at and draft.revision and last.made_at < draft.revision.received_at:
        last = None
    offered = adoption.scenario if adoption and not last and draft.is_draft else None
    return Panel("scenarios/correction.html", {"correction": last, "offered": offered}) if last or offered else None
