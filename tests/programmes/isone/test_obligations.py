import io
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from mvportal.refusals import Refusal
from programmes.isone.demo import accounts
from programmes.isone.obligations.entering import enter_obligation
from programmes.isone.obligations.table import OBLIGATIONS
from reviews.positions.selectors import committed_at_the_meter, positions_for
from reviews.values.selectors import ValuesInForce
from submissions.table_loads.selectors import on_record
from submissions.table_loads.services import apply_load
from tests.programmes.isone.region import JULY, JUNE, YEAR, approved, on
from tests.programmes.isone.test_asset_table import applied, loaded
from tests.submissions.register.made import applied as in_register

KIND = "isone-obligations"
HEADER = "Resource,CCP,Month,CSO (MW),Payment rate ($/kW-month),Auction\n"


@pytest.fixture
def july_first():
    """No month is late yet, and so none is zero."""
    with on("2024-07-01"):
        yield


@pytest.mark.usefixtures("july_first")
def test_each_month_is_held_against_its_report_its_season_or_the_plan(region, signed_in):
    july = Decimal(str(approved(region.accepted(region.engine))["with_losses_mw"]))
    planned = Decimal(str(approved(region.plan_of(region.engine))["winter_with_losses_mw"]))
    rows = "Engine,2024/25,,1.5,$2.61,FCA 15\nEngine,,Jul 2024,-0.1,1.00,Monthly auction\n"
    assert applied(region.a, HEADER + rows, KIND)["added"] == 13
    assert loaded(region.a, on_record(OBLIGATIONS, region.a.organisation), KIND)[1].effective == []
    region.a.month(region.engine, JUNE)

    found = positions_for(region.a.preparer)
    assert [(each.period, each.obligation_mw, each.approved_mw, each.revenue) for each in found] == [
        ("June 2024", Decimal("1.5"), july, 3915),
        ("July 2024", Decimal("1.4"), july, 3815),
        ("August to November 2024", Decimal("1.5"), july, 4 * 3915),
        ("December 2024 to March 2025", Decimal("1.5"), planned, 4 * 3915),
        ("April to May 2025", Decimal("1.5"), july, 2 * 3915),
    ]
    assert [(each.shortfall_mw, each.charge) for each in found[:2]] == [
        (Decimal(mw) - july, None) for mw in ("1.5", "1.4")
    ]
    assert found[0].drafted_mw == pytest.approx(july, abs=Decimal("0.02"))
    assert [each.drafted_mw for each in positions_for(region.reviewer)] == [None] * 5
    assert positions_for(accounts.Provider("B", YEAR).preparer) == []
    [priced] = ValuesInForce(organisations=[region.a.organisation.pk]).consequences
    assert (priced.occasion.month, priced.shortfall, priced.payment) == (JULY.first, Decimal("1.4") - july, 3815)

    client = signed_in(region.a.preparer)
    assert "$46,880.00" in client.get(reverse("positions:portfolio")).text
    book = load_workbook(io.BytesIO(b"".join(client.get(reverse("positions:export")).streaming_content)))
    assert [cell.value for cell in book["By year"][2]][2:] == [
        1.5,
        float(Decimal("1.5") - min(july, planned)),
        1,
        46880,
        None,
        "no",
    ]


def test_coming_years_lose_what_the_register_says_will_expire(region):
    tracker = "ID,Zone,Measure,Saved summer kW,Saved winter kW,Install date,Life\n"
    with on("2024-09-01"):
        in_register(region.a, f"{tracker}1,CT,Lamps,100,100,2022-06-01,4\n2,CT,Fans,50,50,2022-06-01,9\n", "isone")
        terms = {"first_month": date(2025, 6, 1), "last_month": date(2027, 5, 1), "price": Decimal(3)}
        enter_obligation(region.lights, by=region.a.preparer, mw=Decimal("0.108"), **terms)
        short = {(str(each.year), each.shortfall_mw) for each in positions_for(region.a.preparer)}
        committed = committed_at_the_meter(region.a.organisation.pk, "isone")[region.lights.pk]
    assert short == {("2025/26", 0), ("2026/27", Decimal("0.054"))}
    assert committed[YEAR + 2] == pytest.approx((100, 100))


def test_what_the_iso_entered_only_the_iso_changes(region, signed_in):
    class Iso:
        organisation, preparer = accounts.operator(), region.reviewer

    load, preview = loaded(Iso, f"{HEADER}Engine,,2024-07,1,2,\n", KIND)
    apply_load(load, by=region.reviewer, sha256=preview.sha256)
    with pytest.raises(Refusal, match="only the ISO"):
        enter_obligation(region.engine, by=region.a.preparer, first_month=JULY.first, mw=Decimal(0))
    faulty = "Engine,,,1,2,A\nEngine,,2024-08,1,,A\nEngine,2024/25,,1,2,B\n"
    faulty += "Engine,,2024-09,1,2,b\nEngine,2023/24,2024-09,1,2,C\n"
    faults = [(each.code, each.where[-1]) for each in loaded(region.a, HEADER + faulty, KIND)[1].findings]
    assert faults == [("value_missing", "2"), ("value_missing", "3"), ("row_repeated", "5"), ("invalid", "6")]

    page, client = reverse("isone:obligations", args=[region.engine.pk]), signed_in(region.reviewer)
    assert "Entered by the ISO" in client.get(page).text
    client.post(page, {"first_month": "2024-07", "mw": "0", "source": "forward capacity auction"})
    assert not region.engine.isone_obligations.exists()
