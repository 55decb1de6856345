"""Who keeps a contested site, and what that leaves a plan (Schedule 6 §A-1(3))."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from django.db import transaction
from django.urls import reverse

from calculations.methods.demand.claims import keeper
from calculations.records.canonical import digest
from calculations.records.packages.schema import Annex
from calculations.records.revision import FileRecord
from calculations.wording import counted, long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import Letter, Settlement, Site
from programmes.pjm_dr.plans.comparing import RULE, deadline_of, filing_closed, is_compared, lock_year, plans_in_play
from programmes.pjm_dr.plans.letters import contested_sites, last_settlement
from programmes.pjm_dr.programme import PLAN, ROLES
from programmes.pjm_dr.results import finished_calculation
from programmes.shared.annexes import sealed
from reviews.verdicts import Approved, value_field
from submissions.calculating.services import request_calculation
from submissions.deadlines import Deadlines
from submissions.documents.kinds import DueDocument
from submissions.dossiers import Dossier
from submissions.models import Calculation, Revision, Submission
from submissions.workflow.conditions import LAPSE_GRACE
from submissions.workflow.hand_offs import providers_of

_STILL_COMPARING = "The year's plans are still being calculated or compared. Try again in a minute."


class Contests:
    """A delivery year's contested sites, with every provider's claim. Only for the operator's eyes."""

    def __init__(self, year: DeliveryYear) -> None:
        self.year = year
        self.plans = {plan.revision_id: plan for plan in plans_in_play(year)}

    @cached_property
    def claims(self) -> dict[int | None, list[Site]]:
        """By contest."""
        claims = defaultdict(list)
        sites = Site.objects.filter(revision__in=list(self.plans), contest__isnull=False)
        for site in sites.prefetch_related("letters").order_by("contest", "pk"):
            claims[site.contest].append(site)
        return claims

    @cached_property
    def settlements(self) -> dict[int | None, Settlement]:
        """The newest, by revision."""
        found = Settlement.objects.filter(revision__in=list(self.plans)).select_related("calculation__job")
        return {each.revision_id: each for each in found}

    def plans_for(self, auction: Auction) -> list[Submission]:
        return [plan for plan in self.plans.values() if plan.auction_id == auction.pk]

    def sites_of(self, plan: Submission) -> list[Site]:
        claims = (site for group in self.claims.values() for site in group)
        own = [site for site in claims if site.revision_id == plan.revision_id and site.notified_at]
        return sorted(own, key=lambda site: site.number)

    def provider_of(self, site: Site) -> int:
        return self.plans[site.revision_id].organisation_id

    def supported(self, site: Site) -> list[int]:
        """The providers with an accepted letter for it. A letter speaks for the year, whatever the auction."""
        return [self.provider_of(claim) for claim in self.claims[site.contest] if claim.supported]

    def keeps(self, site: Site) -> bool:
        return not site.conceded and keeper(self.supported(site)) == self.provider_of(site)

    def is_settled(self, plan: Submission) -> bool:
        """Whether its last settlement is what the letters say today."""
        kept = {site.number: self.keeps(site) for site in self.sites_of(plan)}
        last = self.settlements.get(plan.revision_id)
        return not kept or bool(last and last.kept == kept and not last.calculation.failed)

    def obstacle(self, auction: Auction) -> Refusal | None:
        """Why the auction's sites cannot be settled yet. Before the deadline, every provider must have answered."""
        if not is_compared(self.year):
            return Refusal(_STILL_COMPARING, code="comparing")
        deadlines = Deadlines()
        for plan in self.plans_for(auction):
            sites, due = self.sites_of(plan), deadline_of("support_letters_due", plan, deadlines)
            if any(claim.awaits_assessment for site in sites for claim in self.claims[site.contest]):
                return Refusal("Accept or reject every letter first.", code="letters_unread")
            unanswered = any(not site.conceded and self.provider_of(site) not in self.supported(site) for site in sites)
            if unanswered and not due.passed(clock.now() - LAPSE_GRACE):
                message = f"{plan.organisation} may still file letters, until the end of {long_date(due.day)}."
                return Refusal(message, code="letters_open", rule=RULE)
        return None


@transaction.atomic
def settle(auction: Auction, *, by: User) -> list[Settlement]:
    """Settle the contested sites of each of the auction's plans, where that has not been done or has since changed."""
    ROLES.require_operator(by)
    lock_year(auction.year)
    contests = Contests(auction.year)
    if obstacle := contests.obstacle(auction):
        raise obstacle
    unsettled = [plan for plan in contests.plans_for(auction) if not contests.is_settled(plan)]
    if not unsettled:
        raise Refusal("There is nothing to settle.", code="nothing_to_settle")
    return [_settle_plan(plan, contests, by) for plan in unsettled]


def _settle_plan(plan: Submission, contests: Contests, user: User) -> Settlement:
    revision, kept = plan.revision, {site: contests.keeps(site) for site in contests.sites_of(plan)}
    assert revision, "Only a plan that was submitted has sites."
    lost = [site.number for site in kept if not kept[site]]
    calculation = _run_without(lost, revision)
    annex, sha256 = sealed(_annex(revision, kept, calculation))
    sites = [
        {"number": site.number, "name": str(site), "zone": site.zone, "nominated_kw": site.nominated_kw, "kept": keeps}
        for site, keeps in kept.items()
    ]
    settlement = Settlement.objects.create(
        revision=revision, sites=sites, calculation=calculation, annex_json=annex, settled_by=user
    )
    summary = f"Contested sites settled: {len(sites) - len(lost)} of {len(sites)} kept"
    event = record(plan.chain, "sites.settled", summary, by=user, lost_sites=lost, annex=sha256)
    outcome = f"{counted(len(lost), 'site')} cannot be approved for you" if lost else "You keep them all"
    notify(
        providers_of(plan),
        key=f"event:{event.pk}",
        subject=f"{plan}: {summary}",
        body=f"The contested sites of your Sell Offer Plan for {plan.occasion} are settled. {outcome} ({RULE}).",
        path=reverse("pjm_dr:sites", args=[plan.reference]),
    )
    return settlement


def _run_without(lost: list[int], revision: Revision) -> Calculation:
    submitted = finished_calculation(revision)
    assert submitted, "Its sites were read from this calculation's result."
    return request_calculation(submitted.request | {"lost_sites": lost}, submitted.files, revision.submission)


def _annex(revision: Revision, kept: dict[Site, bool], calculation: Calculation) -> Annex:
    """With this provider's own letters, and nothing of the others'."""
    plan = revision.submission
    letters = [
        FileRecord(name=letter.name, sha256=letter.file_id, size=letter.file.size)
        for letter in Letter.objects.filter(site__revision=revision).select_related("file")
    ]
    return Annex(
        name=f"{plan}-r{revision.number}-sites-{revision.settlements.count() + 1}",
        title=f"{plan}: outcome of contested sites",
        chain=plan.chain,
        facts=[(f"Site {site.number}: {site}", "Kept" if keeps else "Not kept") for site, keeps in kept.items()],
        files=list(dict.fromkeys([*calculation.files, *letters])),
        requests={calculation.pk: digest(calculation.request_json)},
    )


def sites_settled(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """No MW are approved from a site that another provider may yet name, or that this plan did not keep."""
    plan, deadlines = dossier.submission, Deadlines()
    if not filing_closed(plan, deadlines):
        due = deadlines.named(PLAN.file_by, plan.occasion)
        message = f"Other providers may name the same sites until the end of {long_date(due.day) if due else 'filing'}."
        raise Refusal(f"{message} Approve once filing has closed.", code="filing_open", rule=RULE)
    if not is_compared(plan.year):
        raise Refusal(_STILL_COMPARING, code="comparing")
    contests = Contests(plan.year)
    if plan.revision_id not in contests.plans:
        message = "This plan was denied before filing closed, so its sites were not compared. It must be resubmitted."
        raise Refusal(message, code="not_compared", rule=RULE)
    if not contests.is_settled(plan):
        raise Refusal("This plan has contested sites. Settle them first.", code="sites_unsettled", rule=RULE)
    if contests.sites_of(plan):
        _require_within(contests.settlements[plan.revision_id], dossier, approved)


def _require_within(settlement: Settlement, dossier: Dossier, approved: Approved) -> None:
    if not settlement.values:
        raise Refusal("What the settlement leaves this plan is still being calculated.", code="calculating")
    left = _left_by(settlement, dossier)
    for resource in dossier.content.resources:
        for spec in PLAN.claimed_values:
            most = left[resource.id][spec.key]
            if approved[resource.id][spec.key] > most:
                message = (
                    f"{resource.name}: without the sites that it did not keep, the {spec.label} is at most "
                    f"{spec.show(most)}. Approve reduced values."
                )
                raise Refusal(message, code="sites_lost", rule=RULE, field=value_field(resource.id, spec.key))


def _left_by(settlement: Settlement, dossier: Dossier) -> Approved:
    rows = {row["resource"]: row for row in settlement.values["resources"]}
    return {
        resource.id: {spec.key: spec.rounded(rows[resource.name][spec.key]) for spec in PLAN.claimed_values}
        for resource in dossier.content.resources
    }


def left_by_settlement(dossier: Dossier) -> Approved:
    plan = dossier.submission
    settlement = last_settlement(plan) if contested_sites(plan).exists() else None
    return _left_by(settlement, dossier) if settlement and settlement.values else {}


def outcome_documents(revision: Revision) -> Iterator[DueDocument]:
    for number, settlement in enumerate(revision.settlements.select_related("calculation", "settled_by"), 1):
        if settlement.values:
            label = "Outcome of contested sites" + (f", settlement {number}" if number > 1 else "")
            context = {"settlement": settlement}
            yield DueDocument(f"sites-{number}", label, "pjm_dr/papers/outcome.html", revision, context=context.copy)
