from collections.abc import Iterator

from django.http import HttpRequest

from calculations.findings import error
from mvportal.web.panels import Panel
from submissions.calculating.inputs import InputContext
from submissions.checks.findings import TaskFinding, flag
from submissions.documents.kinds import DueDocument
from submissions.dossiers import Dossier
from submissions.models import Revision

_OUTAGE_RATES = {"NORTH": 0.04, "SOUTH": 0.02}


def outage_rate(given: InputContext) -> float | None:
    return _OUTAGE_RATES[given.analysis.claim.resource.zone] if given.analysis.claim else None


def dimming_shown(dossier: Dossier) -> Iterator[TaskFinding]:
    section = dossier.content.section("changes")
    if section.given["dimmed"] and not section.files:
        yield flag(error("no_schedule", "Attach the dimming schedule.", rule="Rules §4.1"), section)


def outage_rates(request: HttpRequest, dossier: Dossier) -> Panel:
    rates = [(each, _OUTAGE_RATES[each.zone]) for each in dossier.content.resources]
    return Panel("streetlights/outage_rates.html", {"rates": rates})


def council_notices(revision: Revision) -> Iterator[DueDocument]:
    for decision in revision.decisions.all():
        if decision.approves:
            yield DueDocument("council", "Notice to the council", "streetlights/notice.html", revision, decision)
