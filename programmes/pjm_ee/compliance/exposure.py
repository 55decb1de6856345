"""What a submission's values would mean for the commitments that its resources hold."""

from collections.abc import Iterator
from typing import NamedTuple

from django.http import HttpRequest

from calculations.findings import warning
from calculations.methods.market.positions import Position
from calculations.records.revision import ResourceRecord
from calculations.rulebooks.kinds import DOLLARS
from calculations.wording import listed
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from programmes.pjm_ee.compliance.factors import no_factor
from programmes.pjm_ee.compliance.standings import Ledger, total_charge
from programmes.pjm_ee.models import Commitment
from programmes.pjm_ee.programme import MW, REPORTS, ROLES, ZERO, Capacity, is_one_of
from programmes.pjm_ee.reports.planned import planned
from reviews.verdicts import ceiling
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.workflow import permissions


class Exposure(NamedTuple):
    resource: ResourceRecord
    positions: list[Position]
    charge: float | None
    charge_at_zero: float | None
    """What it costs to file nothing."""


def exposures(dossier: Dossier) -> list[Exposure]:
    """For each committed resource, at the most that could be approved as the submission stands."""
    year, resources = dossier.content.year, [each.id for each in dossier.content.resources]
    if not Commitment.objects.filter(resource__in=resources, auction__year=year).exists():
        return []
    ledger = Ledger(year=year, organisation=dossier.submission.organisation_id)
    committed = {each.resource.pk: each for each in ledger if each.binding}
    late = [each.line.resource.id for each in planned(dossier) if each.missed] if is_one_of(dossier, REPORTS) else []
    found = []
    for line in dossier.lines:
        most = [ceiling(figure) for figure in line.figures if figure.spec.claimed]
        values = [mw for mw in most if mw is not None]
        if (standing := committed.get(line.resource.id)) and len(values) == len(most):
            held = standing.positions_at(ZERO if line.resource.id in late else Capacity(values[0], min(values)))
            found.append(Exposure(line.resource, held, total_charge(held), total_charge(standing.positions_at(ZERO))))
    return found


def commitments_covered(dossier: Dossier) -> Iterator[TaskFinding]:
    """For drafts only: a revision's findings reach outside reviewers and auditors, who do not see commitments."""
    for resource, held, charge, _ in [] if dossier.revision else exposures(dossier):
        short = [
            f"{MW.show(MW.rounded_up(each.shortfall_mw))} in the {each.period.replace('_', '-')} period"
            for each in held
            if MW.rounded_up(each.shortfall_mw)
        ]
        if short:
            cost = f" The deficiency charge is estimated at {DOLLARS.show(charge)}." if charge else ""
            message = f"At these values it is short of its commitments for {dossier.content.year}: {listed(short)}."
            yield flag(warning("shortfall", message + cost, rule="Manual 18B §5.1.3"), resource)


def exposure(request: HttpRequest, dossier: Dossier) -> Panel | None:
    user = signed_in(request)
    if dossier.revision and not dossier.submission.is_in_review:
        return None
    if not (permissions.provider(dossier.submission, user) or ROLES.is_operator(user)) or not (
        found := exposures(dossier)
    ):
        return None
    lacking = "" if all(each.positions for each in found) else no_factor(dossier.content.year)
    return Panel("pjm_ee/panels/exposure.html", {"exposures": found, "lacking": lacking})
