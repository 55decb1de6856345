"""What a provider's approved resources call for next."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple
from urllib.parse import urlencode

from calculations.calendars.deadlines import Deadline
from calculations.methods.pjm.eligibility import eligible_auctions
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.market.models import Auction
from programmes.pjm_ee.approvals import Approval, approvals, by_resource, governing
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.programme import PLANS, PROGRAMME, REPORTS
from submissions.deadlines import Deadlines
from submissions.due import Due, not_started
from submissions.models import Claim, Resource
from submissions.occasions import Occasion
from submissions.states import CLOSED


class Filing(NamedTuple):
    """A submission that a resource needs, and the approval that it starts from."""

    resource: Resource
    kind: str
    occasion: Occasion
    deadline: Deadline
    base: Approval | None


class Agenda:
    """One provider's, from a fixed number of queries."""

    def __init__(self, organisation: Organisation, deadlines: Deadlines) -> None:
        self.organisation, self.deadlines = organisation, deadlines
        self.ledger = Ledger(organisation=organisation.pk)
        self.plans = by_resource(
            sorted((plan for each in self.ledger for plan in each.plans), key=lambda plan: plan.revision.pk)
        )

    @cached_property
    def auctions(self) -> list[Auction]:
        return list(Auction.objects.filter(programme=PROGRAMME))

    def filings(self) -> list[Filing]:
        """Those whose deadline is still to come, soonest first."""
        found = (each for each in (*self._plans(), *self._reports()) if not each.deadline.passed(clock.now()))
        return sorted(found, key=lambda each: each.deadline.day)

    def _plans(self) -> Iterator[Filing]:
        for plans in self.plans.values():
            resource, approved = plans[0].resource, {plan.submission.auction for plan in plans}
            eligible = eligible_auctions(resource.installation_period)
            for auction in self.auctions:
                if auction.kind in eligible.get(auction.year, []) and auction not in approved:
                    yield from self._filing(resource, "updated-plan", Occasion.of_auction(auction), plans[-1])

    @cached_property
    def _approved_reports(self) -> dict[int, list[Approval]]:
        return by_resource(approvals(REPORTS, resource__organisation=self.organisation))

    def _reports(self) -> Iterator[Filing]:
        for standing in (each for each in self.ledger if each.binding):
            resource, year = standing.resource, standing.year
            own, occasion = self._approved_reports.get(resource.pk, []), Occasion(PROGRAMME, year)
            if any(each.submission.year == year for each in own):
                continue
            if earlier := [each for each in own if each.submission.year < year]:
                yield from self._filing(resource, "updated-report", occasion, earlier[-1])
            else:
                plan = governing(self.plans.get(resource.pk, []), year)
                yield from self._filing(resource, "initial-report", occasion, plan)

    def _filing(self, resource: Resource, kind: str, occasion: Occasion, base: Approval | None) -> Iterator[Filing]:
        if due := self.deadlines.named(rulebook(PROGRAMME).kinds[kind].file_by, occasion, self.organisation.pk):
            yield Filing(resource, kind, occasion, due, base)

    @cached_property
    def _begun(self) -> dict[tuple[int, int | None, DeliveryYear], Claim]:
        claims = Claim.objects.filter(
            submission__organisation=self.organisation,
            submission__programme=PROGRAMME,
            submission__kind_key__in=[*PLANS, *REPORTS],
        )
        live = claims.exclude(submission__state__in=CLOSED).select_related("submission")
        return {(each.resource_id, each.submission.auction_id, each.submission.year): each for each in live}

    def begun(self, filing: Filing) -> Claim | None:
        auction = filing.occasion.auction
        return self._begun.get((filing.resource.pk, auction.pk if auction else None, filing.occasion.year))

    def start(self, filing: Filing) -> Due | None:
        """None for a report of a year beyond the next, which cannot be started yet."""
        if not filing.occasion.auction and filing.occasion.year > DeliveryYear.holding(clock.today()) + 1:
            return None
        due = not_started(self.organisation, rulebook(PROGRAMME).kinds[filing.kind], filing.occasion, filing.deadline)
        if filing.base is None:
            return due
        base = filing.base.revision
        query = urlencode({"based_on": base.pk, "title": base.title})
        return replace(due, key=f"{due.key}:{base.pk}", path=f"{due.path}&{query}")
