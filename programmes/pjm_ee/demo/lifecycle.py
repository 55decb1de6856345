"""Two providers' resources in their first two delivery years: one whose reports are in, and one whose are due."""

from datetime import timedelta
from decimal import Decimal

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.loading import Example, days_ago
from mvportal.market.models import Auction
from programmes.pjm_ee.compliance.replacements import proposals, replace_capacity
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.demo.accounts import Provider, measures_of
from programmes.pjm_ee.demo.plans import open_auction
from programmes.pjm_ee.final_values.jobs import zero_unreported
from programmes.pjm_ee.models import PlanningParameters, Referral, Restriction
from programmes.pjm_ee.programme import ZERO
from programmes.pjm_ee.restrictions.referrals import answer_referral
from programmes.pjm_ee.restrictions.relief import elect_relief
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.drafts.claims import remove_claim
from submissions.drafts.sections import rename
from submissions.models import Resource, Submission
from submissions.states import State

SECOND_REPORT = "Shops and depots, second year"
_REQUIREMENTS = {"RTO": 160_000, "MAAC": 64_000, "EMAAC": 35_000, "SWMAAC": 15_000}


def coming_year() -> DeliveryYear:
    """The first whose reports can still be filed."""
    year = DeliveryYear.holding(clock.today()) + 1
    return year if steps.report_deadline(year) >= clock.today() else year + 1


def lifecycle() -> None:
    year = coming_year() - 1
    for each in (year, year + 1):
        steps.enter_parameter("forecast_pool_requirement", each, 1.09)
        steps.enter_parameter("historical_ratio", each, 1.2)
    _post_parameters(steps.auction(year, "BRA"), 0)
    _post_parameters(steps.auction(year, "3IA"), -400)
    _post_parameters(steps.auction(year + 1, "BRA"), 900)
    _reporting(Provider("A"), year)
    _restricted(Provider("B"), year)
    _early_and_late(Provider("B"), year)
    with days_ago((clock.today() - steps.report_deadline(year)).days - 1):
        zero_unreported()


def _post_parameters(auction: Auction, change_mw: int) -> None:
    posted = {"posted_on": auction.opens - timedelta(days=45)}
    parameters, _ = PlanningParameters.objects.get_or_create(auction=auction, defaults=posted)
    for area, mw in _REQUIREMENTS.items():
        parameters.requirements.get_or_create(area=area, defaults={"ucap_mw": mw + change_mw * mw // 160_000})


def _clear(auction: Auction, shares: dict[Resource, float], price: float = 100) -> None:
    with steps.on(auction.opens, 7):
        for resource, share in shares.items():
            steps.clear(auction, resource, share=share, price=price)


def _reporting(provider: Provider, year: DeliveryYear) -> None:
    """An increase, an FRR commitment, a reduction for precision, a replacement, and next year's report in draft."""
    base, third, following = steps.auction(year, "BRA"), steps.auction(year, "3IA"), steps.auction(year + 1, "BRA")
    with steps.on(base.opens, -45):
        shops, depots = (provider.resource(*each, year - 1) for each in (("PECO shops", "PECO"), ("PPL depots", "PPL")))
    plan = steps.planned_for(provider, "Shops and depots", base, [shops, depots])
    _clear(base, {shops: 0.7, depots: 1}, price=140)
    for auction, shares in ((steps.auction(year + 1, "FRR"), {depots: 0.2}), (following, {shops: 0.9, depots: 0.6})):
        with steps.on(auction.opens, -40):
            steps.decided(provider.submit(steps.follow(provider, plan, "updated-plan", auction)))
        _clear(auction, shares, price=95)
    with steps.on(third.opens, -40):
        increased = steps.follow(provider, plan, "updated-plan", third)
        _measure(provider, increased, [shops, depots], more_at=shops)
        steps.say_of(provider, increased, shops, increase_reason="Six more shops joined within the period.")
        steps.decided(provider.submit(increased))
    _clear(third, {shops: 0.2}, price=60)
    report = _first_report(provider, increased, shops, depots)
    with days_ago(0, hour=0):
        draft = steps.follow(provider, report, "updated-report", year + 1)
        filing.answer_sections(draft, {"verification": {"findings": ""}}, by=provider.preparer)
        rename(draft, SECOND_REPORT, by=provider.preparer)


def _rows(resources: list[Resource], more_at: Resource | None) -> list[dict[str, object]]:
    rows = measures_of(resources)
    if more_at:
        state = more_at.book.zones[more_at.zone].states[0]
        rows += data.measure_rows(more_at.name, more_at.zone, state, more_at.installation_period, sites=30)[24:]
    return rows


def _measure(provider: Provider, draft: Submission, resources: list[Resource], more_at: Resource | None) -> None:
    provider.upload_measures(draft, _rows(resources, more_at))
    provider.claim(draft)


def _first_report(provider: Provider, plan: Submission, shops: Resource, depots: Resource) -> Submission:
    """The depots are measured on a small sample, whose weak precision leaves them short. The shops cover part."""
    due, by = steps.report_deadline(plan.year), provider.preparer
    with steps.on(due, -9):
        report, rows = steps.follow(provider, plan, "initial-report", plan.year), _rows([shops], shops)
        for row in rows[:3]:
            row["quantity"] = int(str(row["quantity"])) * 9 // 10
        provider.upload_measures(report, rows)
        each_kw = float(Ledger(year=plan.year).of(depots, plan.year).declared.nominated_mw) * 1000 / 24
        shares = (0.4, 1.5, 0.7, 1.3, 0.5, 1.2)
        sample = [
            (f"Depot {n}", round(each_kw * share, 1), round(each_kw * share / 2, 1)) for n, share in enumerate(shares)
        ]
        files = {"sample": ("sample.csv", data.as_csv(["id", "summer_kw", "winter_kw"], sample))}
        filing.calculate_with(
            report, "sample_savings", depots, by=by, files=files, inputs={"population": [{"population": 24}]}
        )
        equipment = ContentFile(data.measures_csv(measures_of([depots])), name="depots.csv")
        attach(report, "installed-equipment", [equipment], by=by)
        provider.claim(report)
        provider.submit(report)
    with steps.on(due, -2):
        steps.decided(report)
    with steps.on(due, -1):
        for each in proposals(list(Ledger(year=plan.year, organisation=provider.organisation.pk)))[:1]:
            replace_capacity(each.giver, each.taker, each.year, period=each.period, ucap_mw=each.ucap_mw, by=by)
    return report


def _restricted(provider: Provider, year: DeliveryYear) -> None:
    """A resource that never reports, one relieved under a prohibition, and a plan that waits for the distributor."""
    base, period = steps.auction(year, "BRA"), year - 1
    with steps.on(base.opens, -45):
        named = (("PEPCO clinics", "PEPCO"), ("EKPC farms", "EKPC"), ("DEOK mills", "DEOK"))
        clinics, farms, mills = (provider.resource(*each, period) for each in named)
    plan = steps.planned_for(provider, "Clinics, farms and mills", base, [clinics, farms, mills])
    _clear(base, {clinics: 0.8, farms: 0.9}, price=140)
    prohibition = steps.restrict("EKPC-1", "EKPC", year, Restriction.Effect.PROHIBITS)
    steps.restrict("DEOK-1", "DEOK", year, Restriction.Effect.QUALIFIES, area="The part of the zone south of the river")
    with steps.on(steps.auction(year, "3IA").opens, -60):
        elect_relief(farms, year, prohibition, by=provider.officer)
    with days_ago(3):
        update = steps.follow(provider, plan, "updated-plan", open_auction())
        remove_claim(update.claims.get(resource=clinics), by=provider.preparer)
        _measure(provider, update, [farms, mills], more_at=mills)
        steps.say_of(provider, update, farms, jurisdiction="inside")
        steps.say_of(provider, update, mills, jurisdiction="inside", increase_reason="Six more mills took part.")
        change = "Inspectors count the units, record their model numbers and photograph each rating plate."
        filing.answer_sections(update, {"post-installation-activities": {"surveys": change}}, by=provider.preparer)
        rename(update, "Farms and mills", by=provider.preparer)
        provider.submit(update)
    with days_ago(1):
        reason = "The order bars the sale of efficiency from these counties."
        answer_referral(Referral.objects.get(resource=farms), by=steps.distributor(), answer="denied", reason=reason)


def _early_and_late(provider: Provider, year: DeliveryYear) -> None:
    """Part of next year's resource is completed early and clears. Its inspection is late, which costs it the year."""
    third = steps.auction(year, "3IA")
    with steps.on(third.opens, -40):
        hotels = provider.resource("DOM hotels", "DOM", year)
        early = provider.resource("DOM hotels, early part", "DOM", year - 1)
        plan = provider.answered("Hotels completed early", third, [early])
        provider.upload_measures(plan, measures_of([early])[:6])
        provider.claim(plan)
        steps.say_of(provider, plan, early, early_part_of=hotels.name)
        steps.decided(provider.submit(plan))
    _clear(third, {early: 1}, price=60)
    with steps.on(steps.report_deadline(year), -3):
        report = steps.follow(provider, plan, "initial-report", year)
        *done, inspection = Dossier.of_draft(report).content.given("schedule")["activities"]
        late = {"schedule": {"activities": [*done, inspection | {"completed": clock.today()}], "zero_accepted": True}}
        filing.answer_sections(report, late, by=provider.preparer)
        reason = "The sites were inspected after the day in the approved plan."
        steps.decided(provider.submit(report), State.APPROVED_REDUCED, reason=reason, values={early.pk: ZERO._asdict()})


def _results() -> bytes:
    rows = [("PECO shops", "annual", Decimal("0.1"), 60), ("PECO shops", "summer", Decimal("0.05"), 60)]
    return data.as_csv(["resource", "product", "ucap_mw", "price"], rows)


EXAMPLES = {
    "auction-results.csv": Example(
        "Results for the reviewer to import: under PJM efficiency, in the Third Incremental Auction.", _results
    ),
}
