"""Events and tests, and the month's compliance report."""

from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.events.declaring import cancel
from programmes.pjm_dr.events.reports import start_report
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.registrations import notice
from submissions.demo.data import as_csv
from submissions.drafts.attachments import attach
from submissions.drafts.claims import remove_claim
from submissions.due import due_for
from submissions.occasions import Occasion
from submissions.workflow import steps
from tests.programmes.pjm_dr.market import YEAR, calculated, eastern, errors, on, result, upload, waive


def registration(name, kind="fsl", **more):
    """Either kind commits 800 kW."""
    return data.registration(name, kind, 1000, 200 if kind == "fsl" else 800, loss_factor=1, **more)


def loads(**meters):
    """900 kW in every hour from July 1, but for those that are given, by day and hour."""
    hours = [eastern("2024-07-01T00:00") + timedelta(hours=number) for number in range(24 * 24)]
    rows = [
        [name, hour.isoformat(), kw.get((hour.day, hour.hour), 900 + hour.hour % 2 / 1000)]
        for name, kw in meters.items()
        for hour in hours
    ]
    return as_csv(["meter", "interval_start", "kwh"], rows)


MET = {(16, 14): 200, (16, 15): 200}


@pytest.fixture(autouse=True)
def _after_the_events():
    with on("2024-07-25T10:00"):
        yield


def test_each_event_is_netted_by_itself(market, signed_in):
    market.registered([registration("mill"), registration("pumps")])
    first, second = market.event(), market.event("2024-07-18T13:45", "2024-07-18T15:30")
    mill = {(16, 14): -50, (16, 15): 100, (18, 14): 200, (18, 15): 750}
    pumps = {(16, 14): 300, (16, 15): 200, (18, 14): 200, (18, 15): 600}
    report = market.a.report(first.occasion, loads(mill=mill, pumps=pumps))
    events = [(row["hours"], row["position_kw"], row["shortfall_kw"]) for row in result(report).values["events"]]
    assert events == [(2, 100, 0), (2, -150, 150)]
    expected = {"average_mw": 1.4125, "commitment_mw": 1.6, "position_mw": -0.025, "shortfall_mwh": 0.3}
    assert calculated(report) == pytest.approx(expected)
    market.decide(market.a.submit(report))
    for user in (market.a.preparer, market.reviewer):
        page = signed_in(user).get(second.get_absolute_url()).text
        assert "−150.00" in page
        assert "<svg" in page
    assert "150.00" not in signed_in(market.b.preparer).get(second.get_absolute_url()).text
    hours = signed_in(market.a.preparer).get(report.get_absolute_url()).text
    assert "mill Jul 18, 15:00 EDT 30 750.0 — 250.0 500.0 800.0 −300.0" in " ".join(strip_tags(hours).split())
    cancel(second, by=market.reviewer, reason="It ended later.")
    longer = market.event("2024-07-18T13:45", "2024-07-18T17:00")
    assert "150.00" not in signed_in(market.reviewer).get(longer.get_absolute_url()).text


@pytest.mark.parametrize(("granted_on", "hours"), [("2024-07-15T10:00", 1), ("2024-07-17T10:00", 2)])
def test_longer_notice_counts_only_if_it_was_granted_by_then(market, granted_on, hours):
    ground = {"registration": "mill", "ground": "safety", "reason": "The furnace."}
    form = market.registered([registration("mill", notice_minutes=120)], notice_requests=[ground])
    with on(granted_on):
        notice.determine(form.notice_requests.get(), granted=True, by=market.reviewer)
    report = market.a.report(market.event(notified="2024-07-16T13:00").occasion, loads(mill=MET))
    assert result(report).values["events"][0]["hours"] == hours


def test_a_comparison_load_skips_only_the_days_on_which_its_registration_was_dispatched(market):
    market.registered([registration("shop", "gld")])
    market.event("2024-07-15T14:00", "2024-07-15T16:00", zones=["BGE"])
    market.event("2024-07-12T14:00", "2024-07-12T16:00", zones=["PECO"])
    shop = {(day, hour): kw for day, kw in ((12, 990), (15, 940), (16, 200)) for hour in (14, 15)}
    report = market.a.report(market.event().occasion, loads(shop=shop))
    assert result(report).values["events"][-1]["average_kw"] == pytest.approx(910 - 200, abs=0.01)


def test_every_dispatched_resource_is_in_the_report_and_commitments_are_netted_apart(market):
    market.registered([registration("mill")])
    market.registered([registration("store")], zones=["BGE"], capacity_performance=False)
    store = {(16, 14): 100, (16, 15): 400}
    report = market.a.report(market.event().occasion, loads(mill={(16, 14): 0, (16, 15): 0}, store=store))
    assert [row["shortfall_kw"] for row in result(report).values["events"]] == [0, 50]
    remove_claim(report.claims.get(resource__zone="BGE"), by=market.a.preparer)
    settle()
    assert errors(report) == {"resource_left_out"}


def test_a_registration_without_load_is_refused_or_gets_no_credit(market):
    market.registered([registration("mill"), registration("pumps")])
    month = market.event().occasion
    assert errors(market.a.report(month, loads(mill=MET))) == {"no_load"}
    missing = {"without_data": [{"registration": "pumps", "reason": "The meter failed."}]}
    assert calculated(market.a.report(month, loads(mill=MET), missing))["shortfall_mwh"] == 1.6


def test_an_event_declared_after_signing_needs_a_new_revision(market):
    market.registered([registration("mill")])
    event = market.event()
    assert [due.deadline.day for due in due_for(market.a.organisation)] == [date(2024, 9, 14)]
    report = market.a.submit(market.a.report(event.occasion, loads(mill=MET)))
    with on("2024-07-26T10:00"):
        late = market.event("2024-07-18T14:00", "2024-07-18T15:00")
        with pytest.raises(Refusal, match="have changed since"):
            market.decide(report)
        cancel(late, by=market.reviewer, reason="A mistake.")
        market.decide(report)
        assert due_for(market.a.organisation) == []
    with on("2024-07-27T10:00"):
        market.event("2024-07-19T14:00", "2024-07-19T15:00")
        assert [due.action for due in due_for(market.a.organisation)] == ["Revise it: the month's events have changed"]


def test_only_those_that_it_reaches_are_told(market, signed_in):
    summer_only = {"winter_peak_load_kw": "", "winter_kw": ""}
    market.registered([registration("mill") | summer_only])
    market.registered([registration("forge")], market.b)
    test = market.event(kind="test", provider=market.a.organisation)
    winter = market.event("2025-01-15T07:00", "2025-01-15T09:00")
    market.event("2024-08-01T14:00", "2024-08-01T15:00", zones=["BGE"])
    told = [
        [each.path for each in who.preparer.notices.filter(subject__startswith="Declared")]
        for who in (market.a, market.b)
    ]
    assert told == [[test.get_absolute_url()], [winter.get_absolute_url()]]
    assert "Test of" not in signed_in(market.b.preparer).get(reverse("pjm_dr:events")).text
    with pytest.raises(Refusal, match="None of your registrations"):
        start_report(market.b.organisation, test.occasion, by=market.b.preparer)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"end": "2024-07-17T13:00"}, "The end must come after the start"),
        ({"end": "2025-07-17T15:00"}, "lasts a week at most"),
        ({"notified_at": "2024-07-17T14:01"}, "notified at the start"),
        (
            {"notified_at": "2024-07-16T14:00", "start": "2024-07-16T15:00", "zones": ["PS-NORTH"]}
            | {"lasts_1440_minutes": "on"},
            "overlaps the Event of Jul 16",
        ),
        ({"end": "2024-07-18T13:00"}, "This runs for 23 hours"),
        ({"notified_at": "2024-05-31T20:00", "start": "2024-05-31T23:00", "end": "2024-06-01T01:00"}, "June 1"),
        ({"start": "2024-03-10T02:30"}, "The clocks change"),
        ({"start": "0024-07-17T14:00"}, "four digits"),
        ({"start": "9999-12-31T22:00", "end": "9999-12-31T23:00"}, "error-summary"),
    ],
)
def test_a_declaration_that_cannot_be_right_is_refused(market, signed_in, changes, message):
    market.event(zones=["PSEG"])
    typed = {"kind": "event", "notified_at": "2024-07-17T13:00", "start": "2024-07-17T14:00", "end": "2024-07-17T15:00"}
    assert message in signed_in(market.reviewer).post(reverse("pjm_dr:declare"), typed | changes).text
    assert Dispatch.objects.count() == 1


def revised_under_a_waiver(market, form, rows):
    waive(market.a, form.occasion, "registration_due", date(2024, 12, 31))
    form = steps.reopen(form, "revise", by=market.a.preparer)
    analysis, table = form.analyses.get(), upload(data.registrations_csv(rows), "changed.csv")
    old = list(analysis.attachments.all())
    attach(form, "registrations_file", [table], by=market.a.preparer, analysis=analysis, replacing=old)
    settle()
    form.refresh_from_db()
    market.decide(market.a.submit(form))


def test_each_event_is_measured_against_the_registrations_that_held_when_it_began(market):
    form = market.registered([registration("mill"), registration("pumps")])
    with on("2024-07-17T10:00"):
        revised_under_a_waiver(market, form, [registration("mill", committed_kw=500), registration("kiln")])
    first, _ = market.event(), market.event("2024-07-18T14:00", "2024-07-18T16:00")
    report = market.a.report(first.occasion, loads(mill=MET, pumps={}, kiln={(18, 14): 0, (18, 15): 0}))
    rows = [(row["id"], row["commitment_kw"]) for row in result(report).values["registrations"]]
    assert rows == [("mill", 800), ("pumps", 800), ("mill", 500), ("kiln", 800)]
    assert [row["shortfall_kw"] for row in result(report).values["events"]] == pytest.approx([700, 200], abs=0.01)
    market.a.submit(report)
    with on("2024-08-02T10:00"):
        revised_under_a_waiver(market, form, [registration("kiln")])
        assert market.decide(report).approves


def test_a_form_that_came_after_an_event_owes_no_report_on_it(market):
    event = market.event()
    waive(market.a, Occasion("pjm-dr", YEAR), "registration_due", date(2024, 7, 31))
    market.decide(market.a.submit(market.a.form(YEAR, [registration("mill")])))
    assert [due.key for due in due_for(market.a.organisation) if due.key.startswith("report:")] == []
    with pytest.raises(Refusal, match="None of your registrations"):
        start_report(market.a.organisation, event.occasion, by=market.a.preparer)
