"""What a provider in New England has to file, beyond what it has already begun."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from urllib.parse import urlencode

from django.db.models import prefetch_related_objects

from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from calculations.wording import listed
from calculations.years import DeliveryYear
from mvportal import clock
from programmes.isone.months.performance import months_of, owes_report
from programmes.isone.plans.approved import Plans
from programmes.isone.plans.references import aged_by
from programmes.isone.programme import CERTIFICATION, MONTHLY, PLAN, PROGRAMME
from reviews.brought_in.selectors import latest_approvals
from submissions.drafts.titles import title_after
from submissions.due import Due, not_started
from submissions.models import Resource, Revision, Submission
from submissions.occasions import Occasion
from submissions.portfolios import Owned, Portfolio
from submissions.states import CLOSED

_OUTSIDE = Owned(latest_approvals(), by="resource__organisation")
_MONTHS_BACK = 24
"""A waiver can keep an old month open."""


def owed(portfolio: Portfolio) -> Iterator[Due]:
    if PROGRAMME not in portfolio.provider.programmes or not (resources := portfolio.resources(PROGRAMME)):
        return
    prefetch_related_objects(resources, "isone_assets")
    approved = [(resource.pk, plan) for resource, plan in portfolio.approved(PROGRAMME, PLAN)]
    outside = portfolio[_OUTSIDE] if any(each.brought_in for each in resources) else []
    plans, this_month = Plans((each.pk for each in resources), approved, outside), Month.holding(clock.today())
    reports, certifications = _Filings(portfolio, MONTHLY), _Filings(portfolio, CERTIFICATION)
    for month in (this_month + back for back in range(-_MONTHS_BACK, 1)):
        owing = (each for each in resources if owes_report(each, month, plans))
        yield from reports.unbegun(Occasion.of_month(PROGRAMME, month.first), owing)
    for year in (this_month.year - 1, this_month.year):
        owing = (each for each in resources if any(owes_report(each, month, plans) for month in months_of(year)))
        yield from certifications.unbegun(Occasion(PROGRAMME, year), owing)
    yield from _addenda(plans, portfolio)


class _Filings:
    """A provider's submissions of one kind."""

    def __init__(self, portfolio: Portfolio, key: str) -> None:
        self.portfolio, self.provider, self.kind = portfolio, portfolio.provider, rulebook(PROGRAMME).kinds[key]

    def unbegun(self, occasion: Occasion, owing: Iterable[Resource]) -> Iterator[Due]:
        deadline = self.portfolio.deadlines.named(self.kind.file_by, occasion, self.provider.pk)
        if not deadline or deadline.passed(clock.now()):
            return
        left = [each for each in owing if (each.pk, occasion.year, occasion.month) not in self._begun]
        due = not_started(self.provider, self.kind, occasion, deadline)
        for base, resources in self._by_base(left).items():
            about = listed(resources, most=4)
            start = (
                {"based_on": base.pk, "title": title_after(base, occasion)}
                if base
                else {"based_on": "", "title": about[:200]}
            )
            query = urlencode(start | {"resources": [each.pk for each in resources]}, doseq=True)
            key = f"{due.key}:{base.submission_id}" if base else due.key
            yield replace(due, key=key, about=about, path=f"{due.path}&{query}")

    def _by_base(self, resources: list[Resource]) -> dict[Revision | None, list[Resource]]:
        """Each goes on from its own last report, so those that were reported together stay together."""
        grouped: dict[Revision | None, list[Resource]] = defaultdict(list)
        for resource in resources:
            grouped[self._last_approved.get(resource.pk)].append(resource)
        return grouped

    @cached_property
    def _begun(self) -> set[tuple[int, DeliveryYear, date | None]]:
        claims = self.portfolio.claims(PROGRAMME, self.kind.key)
        return {(resource, filed.year, filed.month) for resource, filed in claims if filed.state not in CLOSED}

    @cached_property
    def _last_approved(self) -> dict[int, Revision]:
        """By resource."""
        approved = self.portfolio.approved(PROGRAMME, *self.kind.follows)
        approved.sort(key=lambda each: (each.submission.year, each.submission.month or date.min))
        return {resource.pk: revision for resource, revision in approved}


def _addenda(plans: Plans, portfolio: Portfolio) -> Iterator[Due]:
    """§15.2(2): for each plan with a document that is out of date by the next qualification deadline."""
    auctions, deadlines = portfolio.auctions(PROGRAMME), portfolio.deadlines
    dates = filter(None, (deadlines.named("addendum_due", Occasion.of_auction(each)) for each in auctions))
    coming = min((due for due in dates if not due.passed(clock.now())), key=lambda due: due.day, default=None)
    if coming is None:
        return
    titles: dict[Submission, list[str]] = {}
    for plan, reference, _ in aged_by(coming.day, plans, deadlines.rules):
        if not plan.submission.is_in_review:
            titles.setdefault(plan.submission, []).append(f"“{reference}”")
    for submission, aged in titles.items():
        yield Due(
            key=f"isone-addendum:{submission}",
            title=f"Addendum to {submission.title}",
            about=f"Out of date by then: {listed(aged, most=3)}",
            action="Revise the plan, to justify or replace each document",
            deadline=coming,
            path=submission.get_absolute_url(),
        )
