"""The operations that the access matrix's stage can only refuse, or answer with nothing."""

from datetime import UTC, date, datetime

import pytest
import time_machine

from mvportal.demo.loading import settle
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.plans.settling import settle as settle_contests
from programmes.pjm_ee.demo import steps
from tests.api.support import Api, fault, file, ok, rows
from tests.programmes.coned_nws.summer import Summer
from tests.programmes.isone import region as new_england
from tests.programmes.pjm_dr.market import Market, on
from tests.programmes.pjm_ee.lifecycle import FPR, REPORT_DUE, YEAR, approved_plan, size

pytestmark = pytest.mark.once


def test_pjm_efficiency_from_a_commitment_to_its_replacement(world):
    plan, east, west = approved_plan(world.a, "PECO", "COMED")
    with steps.on(plan.auction.opens, 7):
        cleared = {"resource": east.pk, "product": "annual", "ucap_mw": "8", "price": "100"}
        enter = Api.of(world.reviewer).enter_ee_commitments
        assert ok(enter(plan.auction.pk, commitments=[cleared | {"ucap_mw": "7"}]))["changed"] == 1
        assert enter(plan.auction.pk, commitments=[cleared]).status_code == 409
        (held,) = next(
            each
            for each in rows(Api.of(world.reviewer).list_ee_offers(plan.auction.pk))
            if each["resource"]["id"] == east.pk
        )["commitments"]
        assert ok(enter(plan.auction.pk, commitments=[cleared | {"replaces": held["terms"]}]))["changed"] == 1
    with steps.on(REPORT_DUE):
        preparer, operator = Api.of(world.a.preparer), Api.of(world.reviewer)
        report = size(world.a, steps.follow(world.a, plan, "initial-report", YEAR), 5)
        compared = rows(preparer.list_ee_draft_plan_comparisons(report))
        assert (compared[0]["resource"]["id"], compared[0]["plan"]) == (east.pk, plan.reference)
        assert [(float(each["planned"]), each["installed"]) for each in compared[0]["values"]] == [
            (10, "5.000"),
            (8, "4.000"),
        ]
        assert {each["progress"] for each in compared[0]["activities"]} == {"in_time"}
        (exposure,) = rows(preparer.list_ee_draft_exposures(report))
        short = [each["shortfall_mw"] for each in exposure["positions"]]
        assert short == pytest.approx([8 - 5 * FPR, 8 - 4 * FPR])
        assert 0 < exposure["charge"] < exposure["charge_without_report"]

        world.a.submit(report)
        assert rows(operator.list_ee_plan_comparisons(report, 1)) == compared
        assert rows(operator.list_ee_exposures(report)) == [exposure]
        steps.decided(report)
        assert not rows(operator.list_ee_exposures(report))
        made = preparer.create_ee_replacement(giver=west.pk, taker=east.pk, year=str(YEAR), period="summer", ucap_mw=1)
        assert [each["id"] for each in rows(preparer.list_ee_replacements(year=str(YEAR)))] == [ok(made)["id"]]


def test_a_contested_site_goes_to_the_provider_with_a_letter(db):
    market = Market()
    a, b = market.contest()
    with on("2024-07-01T10:00"):
        first, second, operator = map(Api.of, (market.a.preparer, market.b.preparer, market.reviewer))
        ok(first.upload_dr_letter(a, sites=[1], file=file(b"We expect to sign.", "letter.txt")))
        ok(second.concede_dr_sites(b, sites=[2]))
        (letter,) = rows(first.list_dr_plan_sites(a))[0]["letters"]
        ok(operator.assess_dr_letter(letter["id"], accepted=True))
    with on("2024-07-09T10:00"):
        settle_contests(market.auction, by=market.reviewer)
        settle()
        left = [ok(operator.get_dr_settlement(plan))["values"]["approvable_mw"] for plan in (a, b)]
    assert left == [5.5, 5]


def test_the_list_of_zones_is_posted_as_it_was_read(db):
    market = Market()
    history = [
        {"zone": "PECO", "year": "2024/25", "registered_mw": 90},
        {"zone": "PECO", "year": "2026/27", "cleared_mw": 101},
    ]
    with on("2024-06-10T10:00"):
        operator = Api.of(market.reviewer)
        answers = {"history": history, "zones": [{"zone": "PECO", "potential_mw": 100}]}
        ok(operator.change_dr_market_record(answers=answers, version=0))
        read = ok(operator.get_dr_zone_list(market.auction.pk))["fingerprint"]
        assert ok(operator.post_dr_zone_list(market.auction.pk, fingerprint=read))["zones"] == ["PECO"]


def test_a_registration_gets_longer_notice_and_its_event_a_report(db):
    market, ground = Market(), {"registration": "mill", "ground": "safety", "reason": "A furnace."}
    form = market.registered([data.registration("mill", "fsl", 900, 100, notice_minutes=60)], notice_requests=[ground])
    request = form.notice_requests.get().pk
    with on("2024-05-02T10:00"):
        provider, operator = Api.of(market.a.preparer), Api.of(market.reviewer)
        ok(operator.ask_for_dr_documents(request, text="The log."))
        assert ok(provider.upload_dr_documents(request, file=file(name="log.csv")))["awaits_operator"]
        assert fault(operator.determine_dr_notice_exception(request, granted=False))[::2] == (422, "reason")
        determined = ok(operator.determine_dr_notice_exception(request, granted=True, reason="Shown."))
        assert (determined["determination"], determined["steps"][-1]["text"]) == ("granted", "Shown.")
    with on("2024-08-01T10:00"):
        report = ok(Api.of(market.a.preparer).create_dr_report(market.event().pk))
    assert (report["state"], report["occasion"]["month"]) == ("draft", "2024-07")


def test_new_england_from_an_asset_to_a_revised_month(db):
    region = new_england.Region()
    with new_england.on("2024-06-20"):
        provider, iso = Api.of(region.a.preparer), Api.of(region.reviewer)
        asset = provider.create_isone_asset(region.engine.pk, name="Small", expected_kw=5, in_service_from="2025-01-01")
        ok(provider.delete_isone_asset(ok(asset)["id"]))
        assert provider.get_isone_asset(asset.json()["id"]).status_code == 404
        audit = ok(provider.create_isone_audit(region.engine.pk, window_start="2024-07-01"))["id"]
        ok(iso.approve_isone_audit(audit))
        assert ok(provider.get_isone_future_capacity(region.lights.pk)) == {"chart": None}
    with new_england.on("2024-07-17"):
        assert ok(iso.hold_isone_audit(audit, held_on=date(2024, 7, 17)))["held_on"] == "2024-07-17"
    with new_england.on("2024-08-01"):
        report, provider, iso = region.reported(region.lights), Api.of(region.a.preparer), Api.of(region.reviewer)
        settle()
        read = {"reference": report.reference, "revision": 1}
        assert ok(iso.accept_isone_reports(reports=[read])) == [read | {"accepted": True, "reason": ""}]
        summer = ok(provider.get_isone_future_capacity(region.lights.pk))["chart"]["traces"][0]
        assert summer["y"][0] > summer["y"][-1] >= 0
        assert ok(provider.revise(report))["state"] == "draft"


@time_machine.travel(datetime(2025, 10, 10, 15, tzinfo=UTC))
def test_the_utility_records_an_outage(db):
    summer = Summer()
    outage = {"start": "2025-07-16T09:00-04:00", "end": "2025-07-16T11:00-04:00"}
    (call,) = ok(Api.of(summer.utility).declare_nws_outage(resources=[summer.confirmed().pk], **outage))
    assert (call["kind"], call["day"]) == ("outage", "2025-07-16")
    assert rows(Api.of(summer.a.preparer).list_nws_calls()) == [call]
