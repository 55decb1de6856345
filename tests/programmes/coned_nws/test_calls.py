from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.calendars.windows import Window
from mvportal import clock
from mvportal.demo.loading import settle
from mvportal.history.models import Event
from mvportal.refusals import Refusal, Stale
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.demo.accounts import Participant
from programmes.coned_nws.models import Call
from programmes.coned_nws.selectors import rules_in
from tests.programmes.coned_nws.summer import JULY_15, LAST, at, discharging, statement

EVE = JULY_15 - timedelta(days=1)


@pytest.mark.parametrize(
    ("hours", "notified", "flags"),
    [
        (Hours(14, 18), at(EVE, 17), []),
        (Hours(14, 18), at(EVE, 17, 1), ["Under 21 hours’ notice"]),
        (Hours(14, 17), at(EVE, 17), ["Under 4 hours long"]),
    ],
)
def test_the_utility_and_the_calculation_flag_the_same(summer, hours, notified, flags):
    project = summer.confirmed()
    assert summer.event(project, hours=hours, notified_at=notified).flags(rules_in(2025)) == flags
    assert statement(summer.upload(project, discharging(1000))).events[0]["flags"] == flags


def test_a_call_is_recorded_and_told_to_its_participant_alone(summer):
    project, rival = summer.confirmed(), Participant("B")
    summer.event(project, note="Heat wave.")
    for person in (summer.a.preparer, summer.a.officer):
        notice = person.notices.get(subject="NWS Event on July 15, 2025 declared: Battery")
        assert "14:00 EDT to 18:00 EDT" in notice.body
        assert "Heat wave." in notice.body
    assert not rival.officer.notices.exists()
    assert Event.objects.filter(chain=project.chain).last().action == "call.declared"
    with pytest.raises(PermissionDenied):
        declaring.declare_event([project], EVE, by=summer.a.officer)


def test_a_generator_is_called_for_its_overload_period(summer):
    projects = [summer.confirmed(), summer.confirmed("chp", "Generator")]
    declared = declaring.declare_event(
        projects, JULY_15, hours=Hours(14, 16), adjusted_kw=Decimal(5), by=summer.utility
    )
    assert [(each.start.hour, each.end.hour, each.adjusted_kw) for each in declared] == [(14, 16, 5), (12, 22, None)]


def test_a_refusal_for_one_project_declares_nothing_for_any(summer):
    projects = [summer.confirmed(), summer.confirmed("chp", "Generator")]
    with pytest.raises(Refusal, match="only a battery charges"):
        declaring.declare_restricted_day(projects, JULY_15, by=summer.utility)
    assert not Call.objects.exists()
    assert not summer.a.officer.notices.filter(subject__contains="Restricted").exists()


def test_what_cannot_be_declared(summer):
    project = summer.confirmed()
    summer.event(project)
    for options, words in [
        ({}, "already has the NWS Event"),
        ({"day": date(2025, 10, 1)}, "runs from May 1, 2025"),
        ({"day": date(2024, 7, 1)}, "no confirmed agreement for 2024"),
        ({"day": EVE, "hours": Hours(14, 14)}, "ends on another"),
        ({"day": EVE, "adjusted_kw": Decimal(0)}, "Enter a capacity"),
        ({"day": EVE, "notified_at": clock.now() + timedelta(hours=1)}, "in the future"),
    ]:
        with pytest.raises(Refusal, match=words):
            summer.event(project, **options)
    declaring.declare_outage([project], Window(start=at(EVE, 9), end=at(EVE, 11)), by=summer.utility)
    with pytest.raises(Refusal, match="already has an outage"):
        declaring.declare_outage([project], Window(start=at(EVE, 10), end=at(EVE, 12)), by=summer.utility)


def test_an_event_after_midnight_belongs_to_the_day_before(summer):
    project = summer.confirmed(agreement={"overload_start": "20:00", "overload_end": "04:00"})
    assert summer.event(project, LAST + timedelta(days=1), Hours(0, 4)).day == LAST
    with pytest.raises(Refusal, match="already has"):
        summer.event(project, LAST, Hours(20, 24))


def test_the_draft_follows_a_changed_window_and_a_cancellation(summer):
    project = summer.confirmed()
    call, season = summer.event(project), summer.upload(project, discharging(900))
    change = {"by": summer.utility, "reason": "Longer peak."}
    declaring.change_window(call, JULY_15, Hours(14, 20), adjusted_kw=Decimal(600), version=1, **change)
    settle()
    (event,) = statement(season).events
    assert (event["average_kw"], event["performance_factor"], event["short_notice"]) == (600, 1, True)
    assert "600 kW" in summer.a.officer.notices.get(subject__contains="changed").body
    with pytest.raises(Stale):
        declaring.cancel(call, version=1, **change)
    declaring.cancel(call, version=2, **change)
    settle()
    assert statement(season).balance is None
    summer.event(project)
    assert statement(season).payment == 90_000


def test_a_new_capacity_alone_keeps_the_notice(summer):
    call = summer.event(summer.confirmed())
    options = {"by": summer.utility, "version": 1, "reason": "As agreed.", "adjusted_kw": Decimal(900)}
    assert declaring.change_window(call, JULY_15, Hours(14, 18), **options).notified_at == call.notified_at


def test_declaring_through_the_pages(summer, signed_in):
    project, client = summer.confirmed(name="<b>Battery</b>"), signed_in(summer.utility)
    given = {"projects": [project.pk], "day": "2025-07-15", "start_hour": 0, "notified_at": "2025-07-14T09:00"}
    assert "Choose both hours, or neither" in client.post(reverse("coned_nws:event"), given).text
    page = client.post(reverse("coned_nws:event"), given | {"end_hour": 3}, follow=True).text
    assert "Under 21 hours’ notice. Under 4 hours long" in page
    assert "<b>" not in page
    assert Call.objects.get().notified_at == at(EVE, 9)
    backwards = {"projects": [project.pk], "start": "2025-07-15T14:00", "end": "2025-07-15T13:00"}
    assert "must come after the start" in client.post(reverse("coned_nws:outage"), backwards).text


@pytest.mark.parametrize(("route", "reviewing"), [("calls", True), ("overview", True), ("overview", False)])
def test_lists_make_no_more_queries_for_more_rows(summer, signed_in, route, reviewing):
    client, counts = signed_in(summer.utility if reviewing else summer.a.preparer), []
    for name in ("First", "Second"):
        project = summer.confirmed(name=name)
        summer.event(project)
        summer.upload(project, discharging(1000), last=JULY_15)
        with CaptureQueriesContext(connection) as queries:
            assert name in client.get(reverse(f"coned_nws:{route}")).text
        counts.append(len(queries))
    assert counts[0] == counts[1]
