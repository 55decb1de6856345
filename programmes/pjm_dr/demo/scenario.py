"""A contested site, registrations with longer notice, and two events. It needs no other scenario."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

from django.core.files.base import ContentFile

from calculations.calendars.eastern import EASTERN, eastern_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.demo.loading import Example, days_ago
from mvportal.market.models import Auction, ParameterValue
from programmes.pjm_dr.commitments.entering import Entry, enter_commitments
from programmes.pjm_dr.confirmations import answering
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.demo.accounts import Provider, distributor, reviewer
from programmes.pjm_dr.events.declaring import declare
from programmes.pjm_dr.events.scheduling import schedule_test
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.plans import track_records, zone_lists
from programmes.pjm_dr.plans.comparing import compare
from programmes.pjm_dr.plans.letters import file_letter
from programmes.pjm_dr.programme import PROGRAMME
from programmes.pjm_dr.registrations import notice
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.states import State

_SITES_A = [
    data.site("Cold store", "12 Harbor Road, Example City, PA", "0048811", 1500),
    data.site("Paper mill", "3 Mill Lane, Example City, PA", "0051920", 4200),
    data.site("Water works", "80 River Street, Example City, PA", "0067305", 900),
    data.site("Glass plant", "7 Kiln Avenue, Example City, PA", "0070412", 2400, status="planned"),
    data.site("Distribution center", "500 Depot Drive, Example Town, MD", "3300171", 1100, zone="BGE"),
]
_SITES_B = [
    data.site("Harbor cold storage", "12 Harbor Rd., Example City, PA", "48811", 1400),
    data.site("Glass works", "7 Kiln Ave, Example City, PA", "", 2000, status="planned"),
    data.site("Steel finishing", "21 Forge Street, Example City, PA", "0090016", 5200),
]
_REGISTERED_A = [
    data.registration("mill", "fsl", 6000, 1800, customer="Paper mill", account="0051920", notice_minutes=120),
    data.registration("pumps", "fsl", 1800, 700, customer="Water works", account="0067305"),
    data.registration("campus", "gld", 3000, 800, customer="Office campus", account="0081144", notice_minutes=60),
]
_REQUESTS_A = [
    {"registration": "mill", "ground": "manufacturing", "reason": "The paper machine needs 90 minutes to run down."},
    {"registration": "campus", "ground": "backup_generation", "reason": "Three generators are switched in by hand."},
]
_ARENA = data.registration("arena", "gld", 2200, 500, customer="Sports arena", account="0094470")
_REGISTERED_B = [
    data.registration("steel", "fsl", 8000, 2600, customer="Steel finishing", account="0090016"),
    _ARENA,
    data.registration("depot", "fsl", 400, 250, customer="Bus depot", account="0097731"),
]
_LETTER = b"The customer expects to sign a contract with this provider for the delivery year.\n"


def demand_resources() -> None:
    operator, a, b = reviewer(), Provider("A"), Provider("B")
    made_up = {"programme": PROGRAMME, "reason": "Made up for the demo."}
    ParameterValue.objects.create(name="winter_weather_factors", value={"PECO": 1.04, "BGE": 1.06}, **made_up)
    hours = _event_hours()
    year = DeliveryYear.holding(hours[0][0].date())
    ParameterValue.objects.create(name="forecast_pool_requirement", value=0.94, from_year=year, **made_up)
    ParameterValue.objects.create(name="non_performance_rates", value={"RTO": 3000}, **made_up)
    _registrations(year, operator, a, b)
    _commitments(year, operator, {a: "5.600", b: "5.500"})
    _report(b, *(_declare(operator, start, end) for start, end in hours))
    _contest(operator, a, b)
    _next_year(year, a)
    _test(year, b)


def _days_since(day: date) -> int:
    return (clock.today() - day).days


def _event_hours() -> list[tuple[datetime, datetime]]:
    """Two afternoons running, in one month, of the last week or so. The first has a part hour at each end."""
    day = clock.today() - timedelta(days=4)
    day -= timedelta(days=(day.weekday() - 2) % 7)
    first = day if day.day == 1 else day - timedelta(days=1)
    spans = [(first, time(14, 15), time(18, 20)), (first + timedelta(days=1), time(15), time(17))]
    return [(datetime.combine(on, start, EASTERN), datetime.combine(on, end, EASTERN)) for on, start, end in spans]


def _declare(operator: User, start: datetime, end: datetime) -> Dispatch:
    notified_at = start - timedelta(minutes=30)
    with days_ago(_days_since(start.date()), hour=19):
        return declare(Dispatch.Kind.EVENT, by=operator, notified_at=notified_at, start=start, end=end, zones=["PECO"])


def _report(provider: Provider, first: Dispatch, second: Dispatch) -> None:
    """The arena has its own comparison load in the first event only, and the depot has no data in the second."""
    hours, unread = [(each.start, each.end) for each in (first, second)], eastern_date(second.start)
    loads = data.loads_csv(_REGISTERED_B, hours, {"arena": 0.4}, [("depot", unread)])
    missing = {"registration": "depot", "day": unread, "reason": "Its meter was being replaced."}
    comparison = data.comparison_csv(_ARENA, eastern_date(first.start))
    with days_ago(2):
        provider.submit(provider.report(first.occasion, loads, {"without_data": [missing]}, comparison))


def _registrations(year: DeliveryYear, operator: User, a: Provider, b: Provider) -> None:
    company = distributor()
    with days_ago(_days_since(year.start) + 20):
        forms = [
            a.submit(a.form(year, _REGISTERED_A, notice_requests=_REQUESTS_A)),
            b.submit(b.form(year, _REGISTERED_B)),
        ]
    with days_ago(_days_since(year.start) + 10):
        mill, campus = forms[0].notice_requests.all()
        notice.determine(mill, granted=True, by=operator, text="The run-down is documented.")
        answering.answer(dict.fromkeys(answering.asked_of(company).values_list("pk", flat=True), ""), by=company)
        for form in forms:
            decide(form, Verdict(State.APPROVED, 1), by=operator)
    with days_ago(1):
        notice.ask_for_documents(campus, by=operator, text="The switching procedure, and the log of its last drill.")


def _next_year(year: DeliveryYear, provider: Provider) -> None:
    """A registration of several customers, which waits for the distribution company."""
    stores = [
        data.registration(f"store-{n}", "gld", 300 + 40 * n, 90, customer=f"Store {n}", part_of="stores")
        for n in (1, 2, 3)
    ]
    with days_ago(3):
        form = provider.submit(
            provider.form(max(year, DeliveryYear.holding(clock.today() + timedelta(days=3))) + 1, stores)
        )
    with days_ago(1):
        dispute = "Its peak load contribution is 362 kW in our records."
        answering.answer({form.revisions.get().confirmations.all()[1].pk: dispute}, by=distributor())


def _test(year: DeliveryYear, provider: Provider) -> None:
    day = clock.today() + timedelta(days=10)
    if DeliveryYear.holding(day) == year:
        start = datetime.combine(day, time(14), EASTERN)
        schedule_test(provider.organisation, by=provider.preparer, start=start, end=start + timedelta(hours=2))


def _commitments(year: DeliveryYear, operator: User, ucap_mw: dict[Provider, str]) -> None:
    """More than either has registered for the winter."""
    auction = Auction.objects.create(programme=PROGRAMME, year=year, kind="BRA", opens=year.start - timedelta(days=700))
    entries = [Entry(each.resource("PECO"), "annual", Decimal(mw), Decimal("269.92")) for each, mw in ucap_mw.items()]
    with days_ago(_days_since(year.start) + 5):
        enter_commitments(auction, entries, by=operator)


def _contest(operator: User, a: Provider, b: Provider) -> None:
    """Filing closed two days ago, and letters are still open."""
    today = clock.today()
    auction = Auction.objects.create(
        programme=PROGRAMME, year=DeliveryYear.holding(today) + 3, kind="BRA", opens=today + timedelta(days=28)
    )
    Auction.objects.create(programme=PROGRAMME, year=auction.year - 2, kind="3IA", opens=today + timedelta(days=75))
    with days_ago(20):
        _post_list(auction.year, operator, a)
    with days_ago(6):
        a.submit(a.plan(auction, _SITES_A, [data.segment("PECO", 90, 80), data.segment("BGE", 40, 60)]))
        plan = b.submit(b.plan(auction, _SITES_B, [data.segment("PECO", 30, 70)]))
    with days_ago(1):
        compare(auction.year)
        file_letter(plan, [2], ContentFile(_LETTER, name="glass-works-letter.txt"), by=b.preparer)


def _post_list(year: DeliveryYear, operator: User, a: Provider) -> None:
    now, last = str(DeliveryYear.holding(clock.today())), str(year - 1)
    figures = [("PECO", 380, 470, 420, "East"), ("DPL", 210, 190, 240, "East"), ("BGE", 300, 280, 350, "South")]
    market = {
        "history": [
            row
            for zone, registered, cleared, *_ in figures
            for row in (
                {"zone": zone, "year": now, "registered_mw": registered},
                {"zone": zone, "year": last, "cleared_mw": cleared},
            )
        ],
        "zones": [{"zone": zone, "potential_mw": potential, "group": group} for zone, *_, potential, group in figures],
    }
    track_records.save_track_record(None, market, by=operator, version=0)
    own = {"history": [{"zone": "PECO", "year": last, "cleared_mw": 12, "frr_mw": 2.5}]}
    track_records.save_track_record(a.organisation, own, by=operator, version=0)
    zone_lists.post_list(year, by=operator, seen=zone_lists.fingerprint(zone_lists.list_request(year)))


def _example_loads() -> bytes:
    """For the events that this demo has, whenever it was loaded."""
    events = Dispatch.objects.filter(kind=Dispatch.Kind.EVENT, cancelled_because="").order_by("pk")
    return data.loads_csv(_REGISTERED_A, list(events.values_list("start", "end")[:2]) or _event_hours(), {"pumps": 0.6})


EXAMPLES = {
    "pjm-dr-sites.csv": Example("Sites for a Sell Offer Plan, in PECO and BGE", lambda: data.sites_csv(_SITES_A)),
    "pjm-dr-registrations.csv": Example(
        "Demand resource registrations, for a form with one resource in PECO",
        lambda: data.registrations_csv(_REGISTERED_B),
    ),
    "pjm-dr-event-loads.csv": Example("Provider A's load, for its compliance report on the events", _example_loads),
    "pjm-dr-letter.txt": Example("A letter of support for a contested site", lambda: _LETTER),
}
