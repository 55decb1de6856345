"""Accounts, customers, Base Capacity and Emergency Action Areas, from the form to the month's report."""

import pytest
from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import Dispatch, Registration
from submissions.demo.data import as_csv
from tests.programmes.pjm_dr.market import YEAR, calculated, errors, on, result
from tests.programmes.pjm_dr.test_events import loads, registration


@pytest.fixture(autouse=True)
def _after_the_events():
    with on("2024-07-25T10:00"):
        yield


@pytest.mark.parametrize("typed", [True, False])
@pytest.mark.parametrize("account", ["", "TBD"])
def test_a_form_without_an_account_has_figures_and_cannot_be_filed(market, typed, account):
    rows = [registration("mill"), registration("pumps", account=account)]
    with on("2024-05-01T10:00"):
        form = market.a.form(YEAR, [] if typed else rows, registrations=rows if typed else [])
        assert (calculated(form)["summer_mw"], errors(form)) == (1.6, {"account_needed"})
        with pytest.raises(Refusal):
            market.a.submit(form)


def test_a_registration_that_was_approved_without_an_account_is_still_reported_on(market):
    market.registered([registration("mill")])
    kept = Registration.objects.get()
    del kept.terms["account"]
    kept.save()
    report = market.a.report(market.event().occasion, loads(mill={(16, 14): 300, (16, 15): 200}))
    market.decide(market.a.submit(report))
    assert calculated(report)["shortfall_mwh"] == 0.1


def test_each_customer_of_a_registration_is_measured_and_registered_once(market):
    stores = [registration(name, "gld", account=f"7{at}", part_of="stores") for at, name in enumerate(("east", "west"))]
    market.registered(stores)
    assert [each["account"] for each in Registration.objects.get(identifier="stores").terms["customers"]] == [
        "70",
        "71",
    ]
    report = market.a.report(market.event().occasion, loads(east={(16, 14): 0, (16, 15): 0}, west={(16, 14): 2000}))
    assert calculated(report)["average_mw"] == pytest.approx(0.9, abs=0.001)
    with pytest.raises(Refusal, match="account of registration theirs"):
        market.registered([registration("theirs", account="071")], market.b)


def test_the_operator_names_the_area_over_which_calls_are_netted(market, signed_in):
    rows = [registration("mill", resource="PECO load"), registration("pumps", resource="BGE load")]
    market.registered(rows, zones=["PECO", "BGE"])
    times = {"notified_at": "2024-07-16T08:00", "start": "2024-07-16T14:00", "end": "2024-07-16T16:00"}
    client = signed_in(market.reviewer)
    for zone, area in (("PECO", "Mid-Atlantic"), ("BGE", "mid-atlantic")):
        client.post(reverse("pjm_dr:declare"), {"kind": "event", "zones": [zone], "area": area, **times})
    first, second = Dispatch.objects.all()
    report = market.a.report(
        first.occasion, loads(mill={(16, 14): 100, (16, 15): 100}, pumps={(16, 14): 300, (16, 15): 330})
    )
    assert [each["shortfall_kwh"] for each in result(report).values["resources"]] in ([0, 30], [30, 0])
    market.decide(market.a.submit(report))
    for call in (first, second):
        page = client.get(call.get_absolute_url()).text
        assert "Mid-Atlantic: Event of" in page
        assert "−15.00" in page


def test_a_test_has_no_area(market):
    with pytest.raises(Refusal, match="no Emergency Action Area"):
        market.event(kind="test", area="East")


@pytest.mark.parametrize(("base_capacity", "mwh"), [(True, 0.1), (False, 0)])
def test_base_capacity_is_judged_by_the_hour(market, base_capacity, mwh):
    with on("2019-05-01T10:00"):
        products = {"capacity_performance": False, "base_capacity": base_capacity}
        market.decide(market.a.submit(market.a.form(DeliveryYear(2019), [registration("mill")], **products)))
    with on("2019-07-25T10:00"):
        event = market.event("2019-07-17T14:00", "2019-07-17T16:00")
        meter = as_csv(["time", "kW"], [["2019-07-17 14:00", 100], ["2019-07-17 15:00", 300]])
        assert calculated(market.a.report(event.occasion, meter))["shortfall_mwh"] == mwh
