"""What a provider in New England has to file, beyond what it has already begun."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import urlencode

from django.db.models import F, QuerySet

from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from calculations.wording import listed
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.market.models import Auction
from programmes.isone.performance import months_of, owes_report
from programmes.isone.plans import Plans
from programmes.isone.programme import CERTIFICATION, MONTHLY, PROGRAMME
from programmes.isone.references import aged_by
from submissions.deadlines import Deadlines
from submissions.drafts.starting import starting_points
from submissions.due import Due, not_started, sources
from submissions.models import Claim, Resource, Revision, Submission
from submissions.occasions import Occasion
from submissions.states import CLOSED

_MONTHS_BACK = 24
"""A waiver can keep an old month open."""


@sources.register("ISO New England's reports, certifications and addenda")
def _owed(provider: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    if PROGRAMME in provider.programmes:
        resources = list(provider.resources.filter(programme=PROGRAMME).prefetch_related("isone_assets"))
        plans = Plans(each.pk for each in resources)
        this_month = Month.holding(clock.today())
        for month in (this_month + back for back in range(-_MONTHS_BACK, 1)):
            owing = [each for each in resources if owes_report(each, month, plans)]
            yield from _unbegun(provider, MONTHLY, Occasion.of_month(PROGRAMME, month.first), owing, deadlines)
        for year in (this_month.year - 1, this_month.year):
            owing = [each for each in resources if any(owes_report(each, month, plans) for month in months_of(year))]
            yield from _unbegun(provider, CERTIFICATION, Occasion(PROGRAMME, year), owing, deadlines)
        yield from _addenda(resources, deadlines)


def _unbegun(
    provider: Organisation, key: str, occasion: Occasion, owing: list[Resource], deadlines: Deadlines
) -> Iterator[Due]:
    kind = rulebook(PROGRAMME).kinds[key]
    deadline = deadlines.named(kind.file_by, occasion, provider.pk) if owing else None
    if not deadline or deadline.passed(clock.now()):
        return
    filed = provider.submissions.filter(kind_key=key, **occasion.columns).exclude(state__in=CLOSED)
    begun = set(Claim.objects.filter(submission__in=filed).values_list("resource", flat=True))
    if not (left := [each for each in owing if each.pk not in begun]):
        return
    due = not_started(provider, kind, occasion, deadline)
    for base, resources in _by_base(left, starting_points(provider, PROGRAMME, kind)).items():
        about = listed(resources, most=4)
        start = {"based_on": base.pk, "title": base.title} if base else {"based_on": "", "title": about[:200]}
        query = urlencode(start | {"resources": [each.pk for each in resources]}, doseq=True)
        yield replace(
            due, key=f"{due.key}:{base.submission_id}" if base else due.key, about=about, path=f"{due.path}&{query}"
        )


def _by_base(resources: list[Resource], approved: QuerySet[Revision]) -> dict[Revision | None, list[Resource]]:
    """Each goes on from its own last report, so those that were reported together stay together."""
    covering = approved.filter(resources__in=resources).annotate(covers=F("resources"))
    last = {each.covers: each for each in covering.order_by("submission__year", "submission__month", "pk")}
    grouped: dict[Revision | None, list[Resource]] = defaultdict(list)
    for resource in resources:
        grouped[last.get(resource.pk)].append(resource)
    return grouped


def _addenda(resources: list[Resource], deadlines: Deadlines) -> Iterator[Due]:
    """§15.2(2): for each plan with a document that is out of date by the next qualification deadline."""
    auctions = Auction.objects.filter(programme=PROGRAMME)
    dates = filter(None, (deadlines.named("addendum_due", Occasion.of_auction(each)) for each in auctions))
    coming = min((due for due in dates if not due.passed(clock.now())), key=lambda due: due.day, default=None)
    if coming is None:
        return
    titles: dict[Submission, list[str]] = {}
    for plan, reference, _ in aged_by(coming.day, [each.pk for each in resources]):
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
