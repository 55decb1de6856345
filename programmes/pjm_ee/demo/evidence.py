"""A plan with evidence to look into, and one that a reviewer reduced by a scenario."""

from django.core.files.base import ContentFile

from mvportal import clock
from mvportal.demo.loading import days_ago, settle
from mvportal.market.models import Auction
from programmes.pjm_ee.demo import studies
from programmes.pjm_ee.demo.accounts import Provider, reviewer
from programmes.pjm_ee.demo.plans import open_auction
from reviews.adopting import lowered
from reviews.decisions import decide, supported_values
from reviews.verdicts import Verdict
from submissions.demo import data, filing
from submissions.demo.pdfs import pdf_of
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.scenarios.changes import checked_change
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.services import start_scenario
from submissions.states import State

_VISITS = (
    "Site visits: grocery store lighting\n\nThirty stores were drawn from the 400 in the program.\n"
    "Each was metered for two weeks before the work, and for two weeks after it.",
    "Remarks by store\n\nstore-7: two fixtures were missing, and were left out of the count.\n"
    "store-30: the deli closed between the two visits, and its cases were removed.\n"
    "Its meter therefore shows more than the lighting saved.",
)
_CHANGES = [
    {
        "reason": "The inspector found no new fixtures at these two sites.",
        "leave_out": {"table": "measures", "rows": [[2, 3]]},
    },
    {
        "reason": "The provider's own loggers show the high bays on for 61% of the summer hours.",
        "set": {"table": "measures", "column": "summer_cf", "value": 0.61, "where": {"measure": "LED high bay"}},
    },
]


def evidence() -> None:
    provider, auction = Provider("B"), open_auction()
    with days_ago(4):
        _grocery_stores(provider, auction)
        warehouses = provider.resource("PPL warehouses", "PPL", auction.year - 1)
        plan = provider.submit(provider.complete("Warehouse lighting", auction, [warehouses]))
    with days_ago(2):
        dossier = Dossier.of_revision(plan.revisions.get())
        analysis = dossier.content.calculations[0].analysis
        changes = [checked_change(dossier, analysis, change) for change in _CHANGES]
        scenario = start_scenario(dossier, changes, title="After the site visits", by=reviewer())
        settle()
        values = lowered(supported_values(dossier), Evaluation(scenario, dossier))
        reason = "Our site visits support less than is claimed."
        decide(plan, Verdict(State.APPROVED_REDUCED, 1, reason, values, scenario=scenario.pk), by=reviewer())


def _grocery_stores(provider: Provider, auction: Auction) -> None:
    stores, by = provider.resource("PPL grocery stores", "PPL", auction.year - 1), provider.preparer
    draft = provider.answered("Grocery stores", auction, [stores])
    filing.answer_sections(draft, {"approach": {"options": ["B"]}}, by=by)
    sample = studies.sample_csv([{"id": f"store-{number}", "stratum": "small"} for number in range(1, 30)])
    inputs = {"population": [{"stratum": "small", "population": 400}], "summer_claimed_kw": 1600}
    files = {"sample": ("sampled-stores.csv", sample + b"store-30,small,10.4,8.1,4.1,3.28\r\n")}
    filing.calculate_with(
        draft, "sample_savings", stores, by=by, files=files, inputs=inputs | {"winter_claimed_kw": 1280}
    )
    load = data.building_load(clock.today().year - 1, size_kw=120)
    with_gaps = load.drop([*load.index[4700:4760], *load.index[6100:6103]])
    files = {"meter": ("store-30.csv", data.series_csv(with_gaps, "kwh"))}
    limits = {"low_kw": 10, "high_kw": 150, "clock_error_seconds": 20}
    filing.calculate_with(draft, "meter_validation", stores, by=by, files=files, inputs=limits)
    attach(draft, "baseline-conditions", [ContentFile(pdf_of(*_VISITS), name="site-visits.pdf")], by=by)
    provider.claim(draft)
    provider.submit(draft)
