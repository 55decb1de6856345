import csv
from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal.refusals import Refusal
from programmes.pjm_ee.addback.report import AddBackReport
from programmes.pjm_ee.compliance.replacements import proposals, replace_capacity, undo_replacement
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.final_values.services import record_audited_values
from programmes.pjm_ee.models import PlanningParameters, Replacement
from tests.programmes.pjm_ee.lifecycle import FPR, REPORT_DUE, YEAR, approved_plan, commit, size, standing


@pytest.fixture
def short(world, committed):
    """Both report 5 MW and 4 MW, so `east` is short and `west` has it all to spare."""
    with steps.on(REPORT_DUE):
        steps.decided(world.a.submit(size(world.a, steps.follow(world.a, committed.plan, "initial-report", YEAR), 5)))
    with steps.on(REPORT_DUE, 5):
        yield committed


def test_replacement_closes_a_shortfall_as_far_as_the_surplus_lasts(world, short):
    def replace(mw, period="summer"):
        return replace_capacity(short.west, short.east, YEAR, period=period, ucap_mw=Decimal(mw), by=world.a.preparer)

    assert [str(each.ucap_mw) for each in proposals(list(Ledger(year=YEAR)))] == ["2.566", "3.653"]
    with pytest.raises(Refusal, match=r"up to 2\.566"):
        replace("2.567")
    summer, _ = replace("2.566"), replace("3.653", "non_summer")
    assert (standing(short.east).charge, proposals(list(Ledger(year=YEAR)))) == (0, [])
    with steps.on(date(2022, 9, 1)):
        record_audited_values(short.west, YEAR, nominated_mw=5, capacity_performance_mw=1, reference="A", by=None)
    assert [each.shortfall_mw for each in standing(short.east).positions] == pytest.approx([0, 8 - 5 * FPR])
    undo_replacement(summer, by=world.a.preparer)
    assert standing(short.east).positions[0].shortfall_mw == pytest.approx(2.566)


def test_the_pages_replace_and_export(world, short, signed_in):
    def table(route):
        content = client.get(reverse(route), {"year": YEAR}).getvalue().decode("utf-8-sig")
        return [row for row in csv.DictReader(content.splitlines()) if row["resource"] == short.east.name]

    client = signed_in(world.a.preparer)
    assert "Surplus that could cover" in client.get(reverse("pjm_ee:overview"), {"year": YEAR}).text
    asked = {"year": YEAR, "giver": short.west.pk, "period": "summer", "ucap_mw": "1"}
    client.post(reverse("pjm_ee:replace", args=[short.east.pk]), asked)
    assert Replacement.objects.get().ucap_mw == 1
    assert [row["estimated_charge"] for row in table("pjm_ee:compliance_csv")] == ["34577.28", "79338.82"]
    signed_in(world.reviewer)
    assert [(row["first_day"], row["last_day"], row["icap_mw"]) for row in table("pjm_ee:seasonal_csv")] == [
        ("2022-06-01", "2022-10-31", "5.000"),
        ("2022-11-01", "2023-04-30", "4.000"),
        ("2023-05-01", "2023-05-31", "5.000"),
    ]
    assert client.get(reverse("pjm_ee:overview"), {"year": "soon"}).status_code == 404


def test_no_page_asks_more_for_more_resources(world, committed, signed_in):
    pages = [(world.reviewer, reverse(f"pjm_ee:{name}")) for name in ("overview", "addback", "seasonal_csv")]
    pages += [(world.reviewer, reverse("pjm_ee:auction", args=[committed.auction.pk]))]
    pages += [(world.a.preparer, path) for path in (reverse("pjm_ee:overview"), committed.east.get_absolute_url())]
    pages += [(world.a.preparer, reverse("submissions:home"))]

    def counts():
        for user, path in pages:
            client = signed_in(user)
            with steps.on(REPORT_DUE), CaptureQueriesContext(connection) as queries:
                assert client.get(path, {"year": YEAR}).status_code == 200
            yield len(queries)

    before = list(counts())
    for resource in approved_plan(world.a, "BGE", "PSEG", "DOM")[1:]:
        commit(world, committed.auction, resource, 3)
    assert list(counts()) == before


def test_the_add_back_nests_and_follows_both_rules(world, committed):
    third = steps.auction(YEAR, "3IA")
    for auction, mw in ((committed.auction, 1000), (third, 990)):
        posted = PlanningParameters.objects.create(auction=auction, posted_on=auction.opens)
        posted.requirements.create(area="RTO", ucap_mw=mw)
    with steps.on(third.opens, -35):
        steps.decided(world.a.submit(steps.follow(world.a, committed.plan, "updated-plan", third)))
        waiting = AddBackReport(YEAR)
        assert (waiting.lines[0].november.addback_mw, waiting.lines[-1].cleared_mw) == (None, None)
    steps.enter_parameter("historical_ratio", YEAR, 1.25)
    commit(world, third, committed.west, 5)
    report = AddBackReport(YEAR)
    lines = {(line.auction.kind, line.area): line for line in report.lines}
    assert [area for kind, area in lines if kind == "BRA"] == ["RTO", "COMED", "MAAC", "EMAAC", "PECO"]
    base, later = lines["BRA", "RTO"], lines["3IA", "RTO"]
    assert (base.approved_mw, base.november, base.october.addback_mw) == (21.736, (10, 1010, None), 21.736)
    assert (later.approved_mw, later.november) == (13.736, (3, 993, -7))
    assert later.october.addback_mw == pytest.approx(0)
    assert (lines["BRA", "MAAC"].november, lines["3IA", "COMED"].november.addback_mw) == ((10, None, None), 5)
    assert report.replacement_limits == {"November": 0, "October": pytest.approx(8.736)}
