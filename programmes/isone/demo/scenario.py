"""Efficiency, generation and load management, from their plans to an audit. It loads alone."""

from contextlib import AbstractContextManager
from datetime import date, timedelta

from django.utils import timezone

from calculations.calendars.eastern import eastern_date
from calculations.methods.isone.months import Month
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.accounts import auditor
from mvportal.demo.loading import Example, days_ago, settle
from mvportal.market.selectors import rules_for
from programmes.isone.assets.meters import report_meter
from programmes.isone.audits import services as audits
from programmes.isone.certifications import signing
from programmes.isone.certifications.reading import ToCertify
from programmes.isone.demo import accounts, data
from programmes.isone.demo.accounts import Provider, reviewer
from programmes.isone.programme import PROGRAMME
from reviews.assignment import grant_access
from submissions.deadlines import Deadlines
from submissions.models import Resource, Revision
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver


def _today() -> date:
    return eastern_date(timezone.now())


def _on(day: date, later: int = 0) -> AbstractContextManager[None]:
    return days_ago((_today() - day).days - later)


def _has_hours(month: Month) -> bool:
    return month.season(rules_for(PROGRAMME, month.year)) is not None


def settled_month(today: date) -> Month:
    """The latest month with performance hours whose data was due some days ago."""
    month = Month.holding(today - timedelta(days=14)) + -1
    while month.first.month not in (6, 7, 8, 12, 1):
        month += -1
    return month


def new_england() -> None:
    settled = settled_month(_today())
    first = settled + -1
    a, b = Provider("A", first.year - 2), Provider("B", first.year - 2)
    accounts.administrator()
    accounts.enter_forecasts()
    accounts.auction(DeliveryYear.holding(_today()) + 4, _today() + timedelta(days=70))
    lighting = a.resource("Connecticut retrofits", "CT", "efficiency")
    engine = a.resource(
        "Hospital cogeneration", "NEMA", "generation", resource_type="seasonal_peak", net_supply_capable=True
    )
    store = a.resource("Cold storage", "SEMA", "load_management")
    mill = b.resource("Paper mill turbine", "ME", "generation")
    held = accounts.auction(first.year, first.year.start - timedelta(days=300))
    ageing = [("Example study of hours of use", _today() - timedelta(days=5 * 365 - 20))]
    for provider, resource, since in (
        (a, lighting, first),
        (a, engine, first),
        (a, store, settled),
        (b, mill, settled),
    ):
        with _on(first.year.start, -310):
            plan = provider.submit(provider.plan(resource, held, ageing if resource == lighting else ()))
            provider.asset(resource, since.first)
        with _on(first.year.start, -260):
            accounts.approve(plan, by=reviewer())
    _report_months(a, [lighting, engine], first, settled)
    _doubtful_month(b, mill, settled)
    _audits(a, lighting, engine, settled)
    with _on(settled.last, 12):
        certifier = accounts.certifier()
        signed = a.certification([lighting, engine], settled.year, certifier)
        asked = ToCertify(signed.isone_certifier)
        signing.sign(asked.certifier, by=certifier, title="Principal, Certifying firm", sha256=asked.sha256)
        a.submit(signed)
    with days_ago(1):
        b.certification([mill], DeliveryYear.holding(_today()), certifier)
    leave_open(a, settled, "The cold store's meter data was held up at the distribution company.")
    with days_ago(2):
        b.asset(mill, _today() + timedelta(days=30), approved=False, name="Second turbine", meter="turbine-2")


def _report_months(provider: Provider, resources: list[Resource], month: Month, settled: Month) -> None:
    """Each starts from the last that was approved. Up to two later months wait for the reviewer."""
    last: dict[Resource, Revision] = {}
    while month.last < _today() and month <= settled + 2:
        with _on(month.last, 1):
            if _has_hours(month):
                accounts.publish_load(month, by=reviewer())
            filed = {each: provider.submit(provider.month(each, month, based_on=last.get(each))) for each in resources}
        if month <= settled:
            with _on(month.last, 6):
                last = {resource: accounts.approve(report, by=reviewer()) for resource, report in filed.items()}
        month += 1
    for revision in last.values():
        grant_access(revision.submission, auditor(PROGRAMME).memberships.get().organisation, by=reviewer())


def _doubtful_month(provider: Provider, mill: Resource, month: Month) -> None:
    gap = {
        "start": f"{month}-10T08:00",
        "end": f"{month}-10T10:00",
        "method": "Interpolated between the hours around it",
    }
    with _on(month.last, 1):
        provider.submit(provider.month(mill, month, estimates=[gap]))
    with _on(month.last, 9):
        fault = "The yearly test found one current transformer reading 3% high."
        report_meter(
            mill.isone_assets.get(), by=provider.preparer, since=month.last - timedelta(days=5), description=fault
        )


def _audits(provider: Provider, lighting: Resource, engine: Resource, month: Month) -> None:
    with _on(month.first, 5):
        purpose = "To establish the engine's capacity for the season."
        audit = audits.open_audit(
            engine, by=provider.officer, window_start=clock.today() + timedelta(days=7), purpose=purpose
        )
        audits.approve_audit(audit, by=reviewer())
    with _on(month.first, 20):
        audits.hold_audit(audit, by=reviewer(), held_on=clock.today())
    with _on(month.last, 10):
        audits.evaluate_audit(audit, by=reviewer())
        settle()
        audits.complete_audit(audit, by=reviewer(), conclusion="The meters and their seals agree with the report.")
    with days_ago(1):
        audits.open_audit(
            lighting, by=provider.preparer, window_start=month.first, purpose="All sites are now installed."
        )


def leave_open(provider: Provider, month: Month, reason: str) -> None:
    """So that a month with performance hours can be filed and revised on any day."""
    occasion, until = Occasion.of_month(PROGRAMME, month.first), _today() + timedelta(days=21)
    for name in ("performance_due", "revision_due"):
        if (due := Deadlines().named(name, occasion)) and due.day < until:
            grant_waiver(
                provider.organisation, occasion, by=accounts.administrator(), deadline=name, until=until, reason=reason
            )


EXAMPLES = {
    "isone-load-reduction.csv": Example(
        "Provider A's “Cold storage”, for the month that a waiver keeps open. Its limits are −300 and 600 kW.",
        lambda: data.meter_csv(data.load_reduction(settled_month(_today()))),
    ),
    "isone-system-load.csv": Example(
        "Hourly system load for the same month, as the New England reviewer uploads it.",
        lambda: data.system_load_csv(settled_month(_today())),
    ),
}
