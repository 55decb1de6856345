"""Two providers' plans for two auctions, with one in every state."""

from datetime import timedelta

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.demo.loading import Example, days_ago
from mvportal.market.models import Auction
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, operator, plan_answers, reviewer
from reviews.assignment import assign, grant_access, start_review
from reviews.checklist import mark_section
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.comments import add_comment
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.models import Comment, Submission
from submissions.states import State
from submissions.workflow import steps

_DRAFT_RESOURCES = {"PECO lighting": ("PECO", "PA"), "BGE offices": ("BGE", "MD")}


def _auction(kind: str, years_ahead: int, opens_in: int) -> Auction:
    year, opens = DeliveryYear.holding(clock.today()) + years_ahead, clock.today() + timedelta(days=opens_in)
    return Auction.objects.get_or_create(programme=PROGRAMME, year=year, kind=kind, defaults={"opens": opens})[0]


def open_auction() -> Auction:
    """The one that plans can still be filed for."""
    return _auction("BRA", 3, opens_in=48)


def plans() -> None:
    first = Provider("A")
    reviewer()
    accounts.auditor(PROGRAMME)
    accounts.account("administrator", "Administrator", Role.ADMINISTRATOR, operator())
    second = Provider("B")
    _closed_auction(_auction("1IA", 2, opens_in=27), first, second)
    _open_auction(open_auction(), first, second)
    _auction("FRR", 3, opens_in=90)


def _closed_auction(auction: Auction, first: Provider, second: Provider) -> None:
    """Its filing deadline was three days ago."""
    period = auction.year - 1

    def plan(provider: Provider, title: str, *zones: str, times: float = 1) -> Submission:
        resources = [provider.resource(f"{zone} {title.lower()}", zone, period) for zone in zones]
        return provider.complete(title, auction, resources, times=times)

    with days_ago(22):
        approved = first.submit(plan(first, "Commercial retrofits", "PECO", "PPL"))
        reduced = second.submit(plan(second, "Warehouses", "PSEG", times=1.15))
        withdrawn = second.submit(plan(second, "Hotels", "AECO"))
        first.start("Small business", auction, [first.resource("DPL small business", "DPL", period)])
    with days_ago(16):
        decide(approved, Verdict(State.APPROVED, 1), by=reviewer())
        _reduce_to_calculated(reduced)
        steps.withdraw(withdrawn, by=second.officer, reason="The customer has put the project off for a year.")
        for decided in (approved, reduced):
            grant_access(decided, accounts.auditor(PROGRAMME).memberships.get().organisation, by=reviewer())
    with days_ago(12):
        second.submit(plan(second, "Grocery stores", "COMED"))
        denied = first.submit(plan(first, "Schools", "PEPCO"))
    with days_ago(4):
        faults = {
            "assumptions": "The operating hours are those of offices. Schools are largely closed in July and August.",
            "metering": "Say who calibrates the spot meters, and how often.",
        }
        reason = "The summer values rest on hours of use that do not fit these buildings."
        decide(denied, Verdict(State.DENIED, 1, reason, inadequacies=faults), by=reviewer())


def _reduce_to_calculated(submission: Submission) -> None:
    values = {
        line.resource.id: {
            spec.key: spec.rounded(calculated or 0) for spec, _, calculated in line.figures if spec.claimed
        }
        for line in Dossier.of_revision(submission.revisions.get()).lines
    }
    reason = "The claim is 15% above what the workbook supports, and the plan does not explain the difference."
    decide(submission, Verdict(State.APPROVED_REDUCED, 1, reason, values), by=reviewer())


def _open_auction(auction: Auction, first: Provider, second: Provider) -> None:
    period = auction.year - 1
    with days_ago(8):
        campus = first.resource("DOM office campus", "DOM", period)
        metered = first.answered("Office campus", auction, [campus])
        files = {"baseline": ("campus-before.csv", _meter_before()), "reporting": ("campus-after.csv", _meter_after())}
        filing.calculate_with(metered, "metered", campus, by=first.preparer, files=files)
        first.claim(metered, times=1.1)
        first.submit(metered)
    with days_ago(6):
        start_review(metered, by=reviewer())
        for section in ("notice-of-intent", "company", "description"):
            mark_section(metered.revisions.get(), section, by=reviewer(), verdict="adequate")
        add_comment(
            metered, by=reviewer(), audience=Comment.Audience.INTERNAL, text="The claim is 10% above the meters."
        )
        add_comment(metered, by=reviewer(), text="What accounts for the claim being above the metered reduction?")
    with days_ago(3):
        resources = [second.resource(f"{zone} factories", zone, period) for zone in ("ATSI", "AEP")]
        outsourced = second.submit(second.complete("Factories", auction, resources))
        firm = accounts.organisation("Review firm", Organisation.Kind.INDEPENDENT, PROGRAMME)
        assign(outsourced, accounts.account("independent", "Independent reviewer", Role.REVIEWER, firm), by=reviewer())
    with days_ago(1):
        waiting = first.complete("Hospitals", auction, [first.resource("DUQ hospitals", "DUQ", period)])
        steps.request_certification(waiting, by=first.preparer)
        own = [first.resource(name, zone, period) for name, (zone, _) in _DRAFT_RESOURCES.items()]
        draft = first.start("Lighting and offices", auction, own)
        filing.answer_sections(draft, plan_answers(period), by=first.preparer)


def _meter_before() -> bytes:
    return data.meter_csv(clock.today().year - 2)


def _meter_after() -> bytes:
    return data.meter_csv(clock.today().year - 1, retrofitted=True)


def _measures(*, faulty: bool = False) -> bytes:
    auction = Auction.objects.filter(programme=PROGRAMME, kind="BRA").latest("opens")
    rows = data.measure_rows("PECO lighting", *_DRAFT_RESOURCES["PECO lighting"], auction.year - 1)
    if faulty:
        rows[2]["quantity"], rows[7]["summer_cf"], rows[11]["resource"] = "forty", 68, "PECO lightning"
    return data.measures_csv(rows)


_FOR_DRAFT = "for Provider A's draft “Lighting and offices”"
EXAMPLES = {
    "measures.csv": Example(f"Measures of the resource “PECO lighting”, {_FOR_DRAFT}.", _measures),
    "measures-with-faults.csv": Example("The same with three faults.", lambda: _measures(faulty=True)),
    "meter-before.csv": Example(f"An office's hourly load before a retrofit, {_FOR_DRAFT}.", _meter_before),
    "meter-after.csv": Example("The same office, a year later.", _meter_after),
    "weather.csv": Example(
        "Hourly temperature for both years.", lambda: data.weather_csv(clock.today().year - 2, clock.today().year - 1)
    ),
}
