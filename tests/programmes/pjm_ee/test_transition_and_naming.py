"""The add-back's ratios, Base Capacity, and the deadline for naming a resource."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal.refusals import Refusal
from programmes.pjm_ee.addback.report import AddBackReport
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.models import Commitment
from submissions.due import due_for
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver
from tests.programmes.pjm_ee.lifecycle import YEAR, approved_plan, commit, found, plan_draft, standing


@pytest.mark.parametrize(("third_delayed", "newest", "ratio"), [(False, 3, 1.3), (True, 4, 1.4)])
def test_the_ratio_is_of_years_whose_auctions_were_over_when_the_base_auction_opened(
    world, third_delayed, newest, ratio
):
    resource = world.resource()
    steps.auction(YEAR, "BRA")
    for back, later_mw in {1: 900, 2: 900, 3: 20, 4: 30, 5: 40, 6: 50}.items():
        for kind, mw in (("BRA", 100), ("3IA", later_mw)):
            auction = steps.auction(YEAR - back, kind)
            Commitment.objects.create(resource=resource, auction=auction, product="annual", ucap_mw=mw, price=1)
    if third_delayed:
        late = steps.auction(YEAR - 3, "3IA")
        late.opens = steps.auction(YEAR, "BRA").opens
        late.save()
    report = AddBackReport(YEAR)
    assert (report.ratio_years[-1], report.ratio) == (YEAR - newest, pytest.approx(ratio))


def test_a_year_whose_last_auction_is_not_set_up_yet_is_unfinished(world):
    for back in range(3):
        steps.auction(YEAR - back, "BRA")
    report = AddBackReport(YEAR)
    assert (report.ratio_years, report.ratio) == ([YEAR - 6, YEAR - 5, YEAR - 4], None)


def early_plan(world, year):
    for name, value in (("forecast_pool_requirement", 1), ("dr_factor", 1), ("historical_ratio", 1.25)):
        steps.enter_parameter(name, year, value)
    return approved_plan(world.a, "PECO", year=year)[1]


def test_the_third_auction_adds_back_expected_replacement(world, signed_in):
    year = DeliveryYear(2017)
    commit(world, steps.auction(year, "BRA"), early_plan(world, year), 8)
    steps.auction(year, "3IA")
    page = signed_in(world.reviewer).get(reverse("pjm_ee:addback"), {"year": str(year)}).text
    assert "enters the replacement ratio" in page
    steps.enter_parameter("replacement_ratio", year, 0.25)
    assert AddBackReport(year).lines[-1].november.addback_mw == 2


def test_base_capacity_is_a_product_of_two_years_and_has_no_winter_test(world, signed_in):
    year = DeliveryYear(2019)
    resource, auction = early_plan(world, year), steps.auction(year, "BRA")
    page = reverse("pjm_ee:commit", args=[auction.pk, resource.pk])
    signed_in(world.reviewer).post(page, {"base_mw": "10", "base_price": "80"})
    held = standing(resource, year)
    assert [(each.committed_mw, each.shortfall_mw) for each in held.positions] == [(10, 0), (10, 0)]
    assert [each.shortfall_mw for each in held.positions_at(held.capacity._replace(nominated_mw=Decimal(9)))] == [1, 1]
    with pytest.raises(Refusal) as refusal:
        commit(world, steps.auction(YEAR, "BRA"), resource, 1, product="base")
    assert "annual or summer in 2022/23" in refusal.value.findings[0].message


@pytest.mark.parametrize(("days_before", "late"), [(14, False), (13, True)])
def test_a_new_resource_is_named_two_weeks_before_its_first_offer(world, days_before, late):
    auction = steps.auction(YEAR, "BRA")
    with steps.on(auction.opens, -days_before):
        waiver = {"deadline": "plan_due", "until": auction.opens - timedelta(days=5), "reason": "Asked."}
        grant_waiver(world.a.organisation, Occasion.of_auction(auction), by=world.administrator, **waiver)
        draft = plan_draft(world.a, auction, [world.a.resource("Lamps", "PECO", YEAR - 1)])
        assert ("named_late" in found(draft)) is late
        assert any(due.key.startswith("naming:") for due in due_for(world.a.organisation)) is not late
