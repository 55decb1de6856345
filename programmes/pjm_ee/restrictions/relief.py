"""Schedule 6 §L.9: relief from commitments that a retail authority's prohibition keeps a seller from meeting."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from calculations.calendars.deadlines import Deadline, deadline
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_ee.compliance.standings import Ledger, Obligation, Standing
from programmes.pjm_ee.models import Relief, Restriction
from programmes.pjm_ee.programme import MW, PROGRAMME, THIRD_AUCTION
from programmes.pjm_ee.restrictions.selectors import items_of
from programmes.shared.locks import lock
from submissions.models import Resource, Revision
from submissions.workflow.conditions import missed

RULE = "RAA Schedule 6 §L.9"


@dataclass(frozen=True)
class Election:
    restriction: Restriction
    due: Deadline | None
    """None until the day of the posting is known."""


class Elections:
    """Which resources could elect relief. One of these serves a whole list."""

    @cached_property
    def _prohibitions(self) -> list[Restriction]:
        return list(Restriction.objects.filter(effect=Restriction.Effect.PROHIBITS))

    @cached_property
    def _third_auctions(self) -> dict[DeliveryYear, Auction]:
        auctions = Auction.objects.filter(programme=PROGRAMME, kind=THIRD_AUCTION).select_related("ee_planning")
        return {auction.year: auction for auction in auctions}

    def _due(self, obligation: Obligation) -> Deadline | None:
        """Parameters that are not on record were posted by the time that the auction opened, or the year started."""
        auction = self._third_auctions.get(obligation.year)
        latest = auction.opens if auction else obligation.year.start
        planning = getattr(auction, "ee_planning", None)
        due = deadline("relief_due", obligation.rules, {"third_parameters": planning.posted_on if planning else latest})
        return due if planning or (due and due.passed(clock.now())) else None

    def of(self, obligation: Obligation) -> list[Election]:
        """One for each prohibition in its zone, whether or not the deadline has passed."""
        if all(commitment.is_frr for commitment in obligation.binding):
            return []
        covering = [each for each in self._prohibitions if each.covers(obligation.resource.zone, obligation.year)]
        return [Election(restriction, self._due(obligation)) for restriction in covering]

    def open_to(self, obligation: Obligation) -> list[Election]:
        return [each for each in self.of(obligation) if not (each.due and each.due.passed(clock.now()))]


@transaction.atomic
def elect_relief(
    resource: Resource, year: DeliveryYear, restriction: Restriction, *, by: User, at: datetime | None = None
) -> Relief:
    """It gives up revenue and cannot be undone, so it takes an officer."""
    if not by.is_a(Role.OFFICER, at=resource.organisation_id):
        raise PermissionDenied
    lock(resource)
    standing, at = Ledger(year=year, organisation=resource.organisation_id).of(resource, year), at or clock.now()
    election = next((each for each in Elections().of(standing) if each.restriction == restriction), None)
    if election is None:
        message = f"{resource} has no RPM commitment for {year} that {restriction} prohibits."
        raise Refusal(message, code="no_relief", rule=RULE)
    if election.due and election.due.passed(at):
        raise missed(election.due)
    if _certified_outside(standing, restriction):
        raise Refusal(f"Your approved plan places {resource} outside that area.", code="no_relief", rule=RULE)
    relief = Relief.objects.create(resource=resource, year=year, restriction=restriction, elected_by=by, elected_at=at)
    _announce(relief, standing)
    return relief


def _certified_outside(standing: Standing, restriction: Restriction) -> bool:
    if not standing.plans:
        return False
    content = Revision.objects.get(pk=standing.plans[-1].revision.pk).content
    own = (item for item in items_of(content) if item.resource.id == standing.resource.pk)
    return any(item.restriction == restriction and item.inside is False for item in own)


def _announce(relief: Relief, standing: Standing) -> None:
    resource, mw = relief.resource, sum(each.ucap_mw for each in standing.commitments if not each.is_frr)
    summary = f"Relief elected for {relief.year}, under {relief.restriction}"
    record(resource.chain, "relief", summary, by=relief.elected_by, ucap_mw=mw, received_at=relief.elected_at)
    text = {
        "key": f"relief:{relief.pk}",
        "subject": f"{resource}: {summary}",
        "body": (
            f"{resource.organisation} is relieved of {MW.show(mw)} of RPM commitments. It owes no deficiency charge "
            f"on them and earns no revenue. The Incremental Auctions' bids and offers are adjusted for it ({RULE})."
        ),
    }
    notify(members(resource.organisation_id, *FILING_ROLES), path=resource.get_absolute_url(), **text)
    notify(staff_of(PROGRAMME, Role.REVIEWER), path=reverse("pjm_ee:timeline", args=[resource.pk]), **text)
