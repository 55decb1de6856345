"""What a provider's approved resources call for next."""

from collections import defaultdict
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
from programmes.pjm_ee.approvals import by_resource, governing
from programmes.pjm_ee.compliance.standings import Obligation
from programmes.pjm_ee.models import Commitment, Relief
from programmes.pjm_ee.programme import PLANS, PROGRAMME, REPORTS
from submissions.drafts.titles import title_after
from submissions.due import Due, not_started
from submissions.models import Resource
from submissions.occasions import Occasion
from submissions.portfolios import Approved, Claimed, Owned, Portfolio
from submissions.states import CLOSED

_COMMITMENTS = Owned(Commitment.objects.select_related("auction"), by="resource__organisation")
_RELIEFS = Owned(Relief.objects.all(), by="resource__organisation")


class Filing(NamedTuple):
    """A submission that a resource needs, and the approval that it starts from."""

    resource: Resource
    kind: str
    occasion: Occasion
    deadline: Deadline
    base: Approved | None


class Agenda:
    """One provider's."""

    def __init__(self, portfolio: Portfolio) -> None:
        self.portfolio, self.organisation, self.deadlines = portfolio, portfolio.provider, portfolio.deadlines
        self.auctions = portfolio.auctions(PROGRAMME)

    @cached_property
    def obligations(self) -> list[Obligation]:
        """By year, and then by the resource's name."""
        resources = {each.pk: each for each in self.portfolio.resources(PROGRAMME)}
        committed = defaultdict(list)
        for commitment in self.portfolio[_COMMITMENTS]:
            committed[commitment.resource_id, commitment.auction.year].append(commitment)
        reliefs = {(each.resource_id, each.year): each for each in self.portfolio[_RELIEFS]} if committed else {}
        found = (
            Obligation(resources[pk], year, self.deadlines.rules(PROGRAMME, year), commitments, reliefs.get((pk, year)))
            for (pk, year), commitments in committed.items()
            if pk in resources
        )
        return sorted(found, key=lambda each: (each.year, each.resource.name))

    def filings(self) -> list[Filing]:
        """Those whose deadline is still to come, soonest first."""
        now = clock.now()
        found = (each for each in (*self._plans(), *self._reports()) if not each.deadline.passed(now))
        return sorted(found, key=lambda each: each.deadline.day)

    @cached_property
    def _approved_plans(self) -> dict[int, list[Approved]]:
        return by_resource(self.portfolio.approved(PROGRAMME, *PLANS))

    def _plans(self) -> Iterator[Filing]:
        for plans in self._approved_plans.values():
            resource, approved = plans[0].resource, {plan.submission.auction for plan in plans}
            eligible = eligible_auctions(resource.installation_period)
            for auction in self.auctions:
                if auction.kind in eligible.get(auction.year, []) and auction not in approved:
                    yield from self._filing(resource, "updated-plan", Occasion.of_auction(auction), plans[-1])

    @cached_property
    def _approved_reports(self) -> dict[int, list[Approved]]:
        return by_resource(self.portfolio.approved(PROGRAMME, *REPORTS))

    def _reports(self) -> Iterator[Filing]:
        for obligation in (each for each in self.obligations if each.binding):
            resource, year = obligation.resource, obligation.year
            own, occasion = self._approved_reports.get(resource.pk, []), Occasion(PROGRAMME, year)
            if any(each.submission.year == year for each in own):
                continue
            if earlier := [each for each in own if each.submission.year < year]:
                yield from self._filing(resource, "updated-report", occasion, earlier[-1])
            else:
                plan = governing(self._approved_plans.get(resource.pk, []), year)
                yield from self._filing(resource, "initial-report", occasion, plan)

    def _filing(self, resource: Resource, kind: str, occasion: Occasion, base: Approved | None) -> Iterator[Filing]:
        if due := self.deadlines.named(rulebook(PROGRAMME).kinds[kind].file_by, occasion, self.organisation.pk):
            yield Filing(resource, kind, occasion, due, base)

    @cached_property
    def _begun(self) -> dict[tuple[int, int | None, DeliveryYear], Claimed]:
        live = (
            each for each in self.portfolio.claims(PROGRAMME, *PLANS, *REPORTS) if each.submission.state not in CLOSED
        )
        return {(each.resource_id, each.submission.auction_id, each.submission.year): each for each in live}

    def begun(self, filing: Filing) -> Claimed | None:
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
        query = urlencode({"based_on": base.pk, "title": title_after(base, filing.occasion)})
        return replace(due, key=f"{due.key}:{base.pk}", path=f"{due.path}&{query}")
