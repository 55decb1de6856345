"""The last summer that is over: an approved battery, a generator in review, and a battery with readings to come."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from calculations.calendars.eastern import EASTERN
from calculations.calendars.windows import Window
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import Example, days_ago, settle
from mvportal.notices.models import Notice
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.demo.accounts import Participant, approve, reviewer, utility, vendor
from programmes.coned_nws.demo.readings import Power, meter_file
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.selectors import rules_in, summer_in
from programmes.coned_nws.vendors import services as vendors
from submissions.models import Resource
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver

_EVENTS = {(6, 24): Hours(14, 18), (7, 16): Hours(16, 20), (7, 29): Hours(14, 20), (8, 12): Hours(15, 18)}
"""By month and day. The third was lengthened, at a lower capacity; the last is short, and called late."""
_RESTRICTED = [(7, 17), (8, 13)]


def _year() -> int:
    today = clock.today()
    return today.year if today >= date(today.year, 10, 15) else today.year - 1


@contextmanager
def _on(day: date, hour: int = 10) -> Iterator[None]:
    with clock.held_at(datetime.combine(day, time(hour), EASTERN)):
        yield
        settle()


def _battery(kw: float) -> Power:
    def power(at: datetime) -> float | None:
        day = (at.month, at.day)
        hours = _EVENTS.get(day, Hours(17, 21))
        if day == (6, 24) and at.hour == 17 and at.minute >= 30:
            return None
        if hours.start <= at.hour < hours.end:
            return kw * {(7, 16): 0.86, (7, 29): 0.68}.get(day, 1.01)
        if (day, at.hour) in (((7, 16), 12), ((7, 17), 13)):
            return -0.3 * kw
        return -0.77 * kw if at.hour < 6 else 0

    return power


def _generator(at: datetime) -> float | None:
    day = (at.month, at.day)
    if (6, 9) <= day <= (6, 16):
        return None
    return (330 if day == (7, 29) and at.hour >= 15 else 495) + 12 * math.sin(at.toordinal() + at.hour / 3)


def _declare(year: int, batteries: list[Resource], generator: Resource, by: User) -> None:
    projects = [*batteries, generator]
    for (month, number), hours in _EVENTS.items():
        day, lengthened = date(year, month, number), hours.end - hours.start > 4
        with _on(day if month == 8 else day - timedelta(days=1), 8):
            declared = declaring.declare_event(projects, day, hours=Hours(14, 18) if lengthened else hours, by=by)
            for call, kw in zip(declared, (667, 333), strict=False) if lengthened else ():
                reason = "The forecast peak is longer."
                declaring.change_window(call, day, hours, adjusted_kw=Decimal(kw), by=by, version=1, reason=reason)
    for month, number in _RESTRICTED:
        with _on(date(year, month, number - 1)):
            declaring.declare_restricted_day(batteries, date(year, month, number), by=by)
    with _on(date(year, 8, 24)):
        weekday = next(day for number in (19, 20, 21) if (day := date(year, 8, number)).weekday() < 5)
        outage = Window(start=datetime.combine(weekday, time(13, 40)), end=datetime.combine(weekday, time(16, 10)))
        declaring.declare_outage([generator], outage, by=by, note="Feeder fault.")


def _verify(measured_kw: dict[Resource, int], staff: User) -> User:
    engineer = vendor()
    for project, kw in measured_kw.items():
        vendors.assign_vendor(project, engineer.memberships.get().organisation, by=staff)
        vendors.record_verification(
            project,
            by=engineer,
            activity="functional_test",
            day=clock.today(),
            as_planned=True,
            measured_kw=Decimal(kw),
            findings="Four hours at full output, against our own meter at the disconnect.",
        )
    return engineer


def summer() -> None:
    year, participant, staff = _year(), Participant("A"), reviewer()
    administrator = accounts.account("administrator-nws", "Administrator, non-wires", Role.ADMINISTRATOR, utility())
    first, last = date(year, 5, 1), date(year, 9, 30)
    # The waiver keeps that summer open on whichever day the demo is loaded.
    occasion, until = Occasion(PROGRAMME, DeliveryYear(year)), clock.today() + timedelta(days=42)
    with _on(date(year, 3, 2)):
        names = ("Depot battery", "School battery", "Hospital generator")
        depot, school, generator = projects = [participant.project(name) for name in names]
        plans = [
            participant.submit(participant.plan(project, technology, year, kw))
            for project, technology, kw in zip(projects, ("storage", "storage", "chp"), (1000, 500, 500), strict=True)
        ]
    with _on(date(year, 3, 20)):
        for plan in plans:
            approve(plan, by=staff)
    with _on(date(year, 4, 10)):
        engineer = _verify({depot: 1018, generator: 507}, staff)
    _declare(year, [depot, school], generator, staff)
    with _on(date(year, 10, 5)):
        season = participant.upload(depot, year, "depot-summer.csv", meter_file(first, last, _battery(1000)))
        participant.submit_season(season)
    with _on(date(year, 10, 9)):
        vendors.evaluate(season, by=engineer, revision=1, concurs=True, findings="Our own meter agrees within 1%.")
        approve(season, by=staff)
        reason = "The meter vendor's exports are late."
        grant_waiver(
            participant.organisation,
            occasion,
            deadline="season_report_due",
            until=until,
            reason=reason,
            by=administrator,
        )
        participant.upload(school, year, "school-may-july.csv", meter_file(first, date(year, 7, 31), _battery(500)))
    Notice.objects.filter(key__startswith="coned-nws-call:").update(read_at=clock.now())
    with days_ago(3):
        participant.submit_season(
            participant.upload(generator, year, "hospital.csv", meter_file(first, last, _generator))
        )
    coming = clock.today() + timedelta(days=2)
    if summer_in(rules_in(coming.year), coming.year).holds(coming):
        declaring.declare_event(projects, coming, hours=Hours(14, 18), by=staff)


EXAMPLES = {
    "school-august-september.csv": Example(
        "The rest of the School battery's summer. Upload it under Non-wires.",
        lambda: meter_file(date(_year(), 8, 1), date(_year(), 9, 30), _battery(500)),
    ),
    "school-summer-reversed.csv": Example(
        "The School battery's whole summer with the sign reversed. Put it in place of its files to see the warning.",
        lambda: meter_file(date(_year(), 5, 1), date(_year(), 9, 30), _battery(-500)),
    ),
}
