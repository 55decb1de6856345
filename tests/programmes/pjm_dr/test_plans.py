"""A Sell Offer Plan's quantities, its statements, and the threshold."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal, Stale
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.plans import thresholds, track_records, zone_lists
from submissions.demo import filing
from submissions.drafts.claims import remove_claim
from tests.programmes.pjm_dr.market import MILL, YEAR, calculated, errors, on


@pytest.fixture(autouse=True)
def _while_filing_is_open():
    with on("2024-06-10T10:00"):
        yield


def save(market, provider, **answers):
    version = track_records.track_record(provider).version
    track_records.save_track_record(provider, answers, by=market.reviewer, version=version)


def post(market, year):
    return zone_lists.post_list(year, by=market.reviewer, seen=zone_lists.fingerprint(zone_lists.list_request(year)))


def list_peco(market):
    history = [
        {"zone": "PECO", "year": "2024/25", "registered_mw": 90},
        {"zone": "PECO", "year": "2026/27", "cleared_mw": 101},
    ]
    zones = [{"zone": "PECO", "potential_mw": 100, "group": "East"}, {"zone": "DPL", "group": "east"}]
    save(market, None, history=history, zones=zones)
    return post(market, market.auction.year)


def test_a_posted_list_holds_a_draft_to_its_providers_threshold(market):
    draft = market.a.plan(market.auction, [MILL], [data.segment("PECO", 100, 100)])
    assert calculated(draft) == {"nominated_mw": 14, "existing_mw": 4, "planned_mw": 10}
    assert list_peco(market).zones == ["DPL", "DPL-SOUTH", "PECO"]
    settle()
    assert calculated(draft)["nominated_mw"] == 10
    save(market, market.b.organisation, history=[{"zone": "PECO", "year": "2026/27", "cleared_mw": 50}])
    save(market, market.a.organisation, history=[{"zone": "PECO", "year": "2026/27", "cleared_mw": 11, "frr_mw": 1.5}])
    settle()
    assert calculated(draft) == {"nominated_mw": 12.5, "existing_mw": 4, "planned_mw": 8.5}
    assert market.a.officer.notices.filter(subject="Zones that need site detail in 2027/28").exists()


def test_registrations_that_the_portal_approved_raise_the_threshold(market):
    market.registered([data.registration("mill", "fsl", 20_000, 4000)])
    list_peco(market)
    found = thresholds.thresholds_of(market.a.organisation, market.auction).values["zones"]
    assert {row["zone"]: row["threshold_mw"] for row in found} == {"DPL": 10, "DPL-SOUTH": 10, "PECO": 15.8}


def test_a_zone_leaves_the_list_after_three_years_within_its_limit(market):
    list_peco(market)
    history = [{"zone": "PECO", "year": str(YEAR + ahead), "cleared_mw": 5} for ahead in (3, 4, 5)]
    save(market, None, history=history)
    assert ["PECO" in post(market, YEAR + ahead).zones for ahead in (4, 5, 6)] == [True, True, False]


def test_a_list_needs_the_last_auction_and_the_figures_that_were_read(market):
    with pytest.raises(Refusal, match="cleared for 2026/27"):
        post(market, market.auction.year)
    seen = zone_lists.fingerprint(zone_lists.list_request(market.auction.year))
    list_peco(market)
    with pytest.raises(Stale):
        zone_lists.post_list(market.auction.year, by=market.reviewer, seen=seen)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"zone": "PECO", "year": "2024"}], "Row 1: '2024' is not a year"),
        ([{"zone": "PECO", "year": "2024/25"}, {"zone": "PECO", "year": "2024-2025"}], "Row 2 gives PECO"),
        ([{"year": "2024/25"}], "row 1: Zone"),
    ],
)
def test_bad_figures_are_refused_by_row(market, rows, message):
    with pytest.raises(Refusal, match=message):
        save(market, None, history=rows)
    assert track_records.history_of(None) == []


def test_a_provider_cannot_enter_its_own_figures(market):
    with pytest.raises(PermissionDenied):
        track_records.save_track_record(market.a.organisation, {}, by=market.a.officer, version=0)


@pytest.mark.parametrize(("opens", "day"), [((2025, 5, 14), 2024), ((2024, 12, 4), 2024), ((2024, 12, 1), 2023)])
def test_the_list_is_due_on_the_first_of_december_before_the_auction(opens, day):
    assert zone_lists.posting_day(date(*opens)) == date(day, 12, 1)


def test_the_statements_must_agree_with_the_sites(market):
    subsidised = MILL | {"state_subsidy": "yes", "backed_by": "generation"}
    draft = market.a.plan(market.auction, [subsidised], [data.segment("PECO", 10, 10)])
    filing.answer_sections(draft, {"planned": {"has_planned": False}}, by=market.a.preparer)
    assert errors(draft) == {"subsidy_statement", "planned_unexplained"}
    stated = {"subsidised": True, "subsidies": "A state grant", "competitive_exemption": False}
    filing.answer_sections(draft, {"planned": {"has_planned": True}, "subsidy": stated}, by=market.a.preparer)
    assert errors(draft) == {"subsidy_statement"}, "The segment says neither yes nor no."
    segments = [data.segment("PECO", 10, 10) | {"state_subsidy": False}]
    filing.calculate_with(draft, "sites", by=market.a.preparer, inputs={"segments": segments})
    assert errors(draft) == set()


def test_each_zone_of_a_plan_needs_its_resource(market):
    draft = market.a.plan(market.auction, [MILL], [data.segment("BGE", 10, 10)])
    remove_claim(draft.claims.get(resource__zone="BGE"), by=market.a.preparer)
    settle()
    assert errors(draft) == {"no_resource"}
