from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from calculations.engine import calculate
from mvportal.accounts.models import Organisation
from mvportal.demo.loading import settle
from mvportal.market.models import Auction, ParameterValue
from mvportal.refusals import Refusal, Stale
from programmes.pjm_dr.commitments.entering import Entry, enter_commitments
from programmes.pjm_dr.commitments.standings import standings
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.models import Commitment
from reviews.positions.selectors import Total, positions_for
from tests.programmes.pjm_dr.market import YEAR, calculated, on, printed, upload
from tests.reviews.packages.support import built, verified

FPR = 1.0894


def held_auction():
    return Auction.objects.create(programme="pjm-dr", year=YEAR, kind="BRA", opens=date(2022, 12, 7))


def charges(**changes):
    request = {
        "method": "pjm.dr.charges",
        "year": "2024/25",
        "zone": "PECO",
        "commitments": [{"product": "annual", "ucap_mw": 10, "price": 50}],
        "registered": [{"summer_mw": 10, "non_summer_mw": 8}],
    }
    parameters = {"forecast_pool_requirement": 1} | changes.pop("parameters", {})
    return calculate(request | changes | {"rule_parameters": parameters}).values


def test_a_deficiency_is_charged_on_just_the_days_that_are_short():
    assert charges()["deficiency_charge"] == 2 * 181 * 70
    late = charges(registered=[{"summer_mw": 10, "non_summer_mw": 10, "first_day": "2024-06-11"}])
    assert (late["days_short"], late["deficiency_charge"], late["revenue"]) == (10, 10 * 10 * 70, 10 * 50 * 365)
    assert charges(commitments=[{"product": "summer", "ucap_mw": 10, "price": 50}])["charge"] == 0
    assert charges(commitments=[{"product": "annual", "ucap_mw": 10}], frr=True)["deficiency_charge"] is None


def test_non_performance_takes_the_nearest_areas_rate_up_to_the_yearly_limit():
    def charge(**parameters):
        return charges(shortfall_mwh=4, parameters=parameters)["non_performance_charge"]

    assert charge() is None
    assert charge(non_performance_rates={"RTO": 1000, "emaac": 3000, "BGE": 9}) == 12_000
    assert charge(non_performance_rates={"PE": 3000}, non_performance_limits={"MAAC": 500}) == 5_000


def test_events_are_held_against_the_operators_record_and_only_events_are_charged(market, client, tmp_path):
    rows = [data.registration("mill", "fsl", 2050, 1000, committed_kw=1)]
    resource, auction = market.registered(rows).claims.get().resource, held_auction()
    ParameterValue.objects.create(programme="pjm-dr", name="non_performance_rates", value={"RTO": 3000}, reason="Test")
    event = market.event()
    test = market.event("2024-07-18T14:00", "2024-07-18T15:00", kind="test")
    hours = ("16T14", "16T15", "18T14")
    loads = "\n".join(["meter,interval_start,kwh", *(f"mill,2024-07-{hour}:00,1000" for hour in hours)]).encode()
    with on("2024-08-02T10:00"):
        report = market.a.report(event.occasion, loads)
        assert calculated(report)["commitment_mw"] == pytest.approx(0.001)
        entry = Entry(resource, "annual", Decimal("2.179"), Decimal(100))
        entered = enter_commitments(auction, [entry], by=market.reviewer)
        assert [each.code for each in entered.warnings] == ["not_approved"]
        settle()
        assert calculated(report)["commitment_mw"] == pytest.approx(2.179 / FPR)
        paper = printed(market.a.submit(report), "submission")
        market.decide(report)
    assert "Annual: 2.179 MW of UCAP" in paper
    assert "These are estimates, and their rates are unconfirmed." in paper
    assert "The 1.000 MWh short in tests are left out. $6,003.00" in paper

    [standing] = standings(test.occasion.year, Organisation.objects.all())
    assert [(each.in_events_mwh, each.in_tests_mwh) for each in standing.shortfalls] == [(Decimal("2.001"), 1)]
    assert standing.result.values["non_performance_charge"] == pytest.approx(6003)
    portfolio, figures = Total(positions_for(market.a.preparer)), standing.result.values
    assert (portfolio.obligation_mw, portfolio.revenue) == (Decimal("2.179"), Decimal("2.179") * 100 * 365)
    assert float(portfolio.charge) == pytest.approx(figures["charge"], abs=0.02)
    client.force_login(market.a.preparer)
    assert "$6,003.00" in client.get(reverse("pjm_dr:standing", args=[resource.pk]), {"year": YEAR}).text
    days = client.get(reverse("pjm_dr:standing_days", args=[resource.pk]), {"year": YEAR}).getvalue().splitlines()
    assert (len(days), days[1]) == (366, b"2024-06-01,1.089,2.179,1.090,120.0")

    with on("2024-09-02T10:00"):
        enter_commitments(auction, [Entry(resource, "annual", Decimal(0))], by=market.reviewer)
    own, audited = built(report, market.a.officer), built(report)
    first, second = (f"annexes/pjm-dr-commitments-2024-{resource.pk}-{number}.json" for number in (1, 2))
    assert verified(audited, tmp_path).problems == []
    assert b"of annual UCAP at $100.00/MW-day" in audited[first]
    assert (b"Nothing" in own[second], second in audited) == (True, False)


def test_a_file_is_shown_before_it_is_entered_and_nothing_is_overwritten_unseen(market, client):
    resource = market.registered([data.registration("mill", "fsl", 900, 100)]).claims.get().resource
    auction = held_auction()
    client.force_login(market.reviewer)

    def shown(row):
        file = upload(f"Seller,Resource,Product,Cleared MW,Price\n{row}\n".encode(), "results.csv")
        path = client.post(reverse("pjm_dr:upload_results", args=[auction.pk]), {"file": file}).url
        settle()
        return path, client.get(path).text

    assert "No resource named “Other”" in shown("Provider A,Other,CP,1,50")[1]
    path, page = shown("Provider A,peco load,CP,0.5,50")
    assert "Enter 1 change" in page
    assert not Commitment.objects.exists()
    client.post(path)
    assert Commitment.objects.get().terms == "0.500\u00a0MW of annual UCAP at $50.00/MW-day"
    with pytest.raises(Stale):
        enter_commitments(auction, [Entry(resource, "annual", Decimal(1), Decimal(1), replaces="")], by=market.reviewer)
    with pytest.raises(Refusal, match="Fix 1 error"):
        enter_commitments(auction, [Entry(resource, "base", Decimal(1), Decimal(1))], by=market.reviewer)
    enter_commitments(auction, [Entry(resource, "annual", Decimal(0))], by=market.reviewer)
    client.post(path)
    assert not Commitment.objects.exists()
