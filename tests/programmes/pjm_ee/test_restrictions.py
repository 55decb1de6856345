from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.selectors import offer_of
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.final_values.jobs import zero_unreported
from programmes.pjm_ee.models import PlanningParameters, Referral, Restriction
from programmes.pjm_ee.restrictions.referrals import answer_referral, watch_referrals
from programmes.pjm_ee.restrictions.relief import elect_relief
from reviews.reports.dates import dates_for
from submissions.workflow.steps import reopen, withdraw
from tests.programmes.pjm_ee.lifecycle import REPORT_DUE, YEAR, commit, found, standing

FRIDAY = date(2020, 8, 14)


@pytest.fixture
def update(world, planned):
    with steps.on(FRIDAY):
        yield steps.follow(world.a, planned.plan, "updated-plan", steps.auction(YEAR, "1IA"))


@pytest.fixture
def referred(world, planned, update):
    steps.restrict("PA-1", "PECO", YEAR, "qualifies")
    steps.say_of(world.a, update, planned.east, jurisdiction="inside")
    world.a.submit(update)
    steps.settle()
    return Referral.objects.get()


@pytest.mark.parametrize(
    ("zone", "first", "kind", "covered"),
    [("PSEG", 2021, "BRA", True), ("PS-NORTH", 2020, "1IA", True), ("PSEG", 2020, "BRA", False),
     ("PECO", 2021, "BRA", False), ("PSEG", 2024, None, False), ("PSEG", 2022, "2IA", False)],
)  # fmt: skip
def test_what_a_restriction_covers(zone, first, kind, covered):
    posted = Restriction(zones=["PSEG"], from_year=YEAR - 3, until_year=YEAR + 1, auction_kinds=["BRA", "1IA"])
    assert posted.covers(zone, type(YEAR)(first), kind) is covered


def test_resources_in_the_zone_are_itemised_and_only_those_inside_are_sent(world, planned, update):
    steps.restrict("PA-1", "PECO", YEAR, "qualifies")
    assert found(update)["not_itemised"].where == planned.east.name
    steps.say_of(world.a, update, planned.east, jurisdiction="inside")
    assert found(update) == {}
    steps.restrict("PA-2", "PECO", YEAR, "prohibits")
    assert "not_itemised" in found(update)
    steps.say_of(world.a, update, planned.east, restriction_codes="PA-3")
    assert "restriction_unknown" in found(update)
    steps.say_of(world.a, update, planned.east, restriction_codes="pa-2")
    assert "prohibited_area" in found(update)
    world.a.submit(update)
    steps.settle()
    assert [str(each) for each in Referral.objects.all()] == ["Lamps 1 under PA-2"]


def test_approval_waits_for_the_answer_until_it_is_overdue(world, update, referred):
    assert (referred.list_due, referred.answer_due) == (date(2020, 8, 25), date(2020, 8, 21))
    with steps.on(referred.answer_due), pytest.raises(Refusal, match="has until August 21"):
        steps.decided(update)
    with steps.on(referred.answer_due, 1):
        watch_referrals()
        watch_referrals()
        assert steps.decided(update).state == "approved"
    assert steps.distributor().notices.count() == 2
    answer_referral(referred, by=steps.distributor(), answer="denied", reason="Barred.")
    with pytest.raises(Refusal) as refusal:
        commit(world, update.auction, referred.resource, 1)
    assert refusal.value.findings[0].code == "restricted"


def test_a_denial_blocks_approval_even_of_a_correction_that_says_outside(world, planned, update, referred, signed_in):
    client = signed_in(steps.distributor())
    assert planned.west.name not in client.get(reverse("pjm_ee:referrals")).text
    assert "Say which rule" in client.post(referred.get_absolute_url(), {"answer": "denied"}).text
    client.post(referred.get_absolute_url(), {"answer": "denied", "reason": "Barred."})
    with pytest.raises(Refusal, match="has denied Lamps 1"):
        steps.decided(update)
    steps.decided(update, "denied", inadequacies={"status": "Restricted."})
    steps.say_of(world.a, reopen(update, "correct", by=world.a.preparer), planned.east, jurisdiction="outside")
    world.a.submit(update)
    with pytest.raises(Refusal, match="has denied Lamps 1"):
        steps.decided(update)
    answer_referral(update.revision.referrals.get(), by=steps.distributor(), answer="complies")
    assert steps.decided(update).state == "approved"


def test_the_reviewers_calendar_has_the_answers_day_until_it_comes(world, referred):
    def days():
        return [due.deadline.day for due in dates_for(world.reviewer) if due.key.startswith("referral:")]

    assert days() == [date(2020, 8, 21)]
    answer_referral(referred, by=steps.distributor(), answer="complies")
    assert days() == []


def test_no_list_goes_out_for_what_was_withdrawn_before_a_worker_came_to_it(world, planned, update):
    steps.restrict("PA-1", "PECO", YEAR, "qualifies")
    steps.say_of(world.a, update, planned.east, jurisdiction="inside")
    withdraw(world.a.submit(update), by=world.a.officer, reason="Filed by mistake.")
    steps.settle()
    assert not Referral.objects.exists()


def test_a_relieved_resource_has_nothing_to_offer_in_a_later_auction(world, committed):
    third = steps.auction(YEAR, "3IA")
    with steps.on(third.opens, -60):
        steps.decided(world.a.submit(steps.follow(world.a, committed.plan, "updated-plan", third)))
        elect_relief(committed.east, YEAR, steps.restrict("PA-1", "PECO", YEAR, "prohibits"), by=world.a.officer)
    offers = (offer_of(standing(committed.east), auction) for auction in (committed.auction, third))
    assert [offer.offerable_mw for offer in offers] == [Decimal("10.868"), 0]


def test_the_other_resources_can_be_approved_without_the_denied_one(world, planned, update, referred, signed_in):
    answer_referral(referred, by=steps.distributor(), answer="denied", reason="Barred.")
    form = signed_in(world.reviewer).get(reverse("reviews:decide", args=[update])).context["form"]
    assert [form[f"value-{each.pk}-nominated_mw"].initial for each in (planned.east, planned.west)] == [0, 10]
    zero = {planned.east.pk: dict.fromkeys(["nominated_mw", "capacity_performance_mw"], Decimal(0))}
    assert steps.decided(update, "approved_reduced", reason="Denied.", values=zero).state == "approved_reduced"


def test_a_restriction_posted_during_the_review_is_still_checked(world, update):
    world.a.submit(update)
    steps.settle()
    steps.restrict("PA-1", "PECO", YEAR, "qualifies")
    with pytest.raises(Refusal, match="yet to get its list"):
        steps.decided(update)
    watch_referrals()
    assert Referral.objects.get().answer_due == date(2020, 8, 21)


def test_relief_is_elected_by_seven_days_before_the_parameters(world, committed):
    def elect(resource, restriction, day):
        with steps.on(date(2022, 1, day)):
            elect_relief(resource, YEAR, restriction, by=world.a.officer)

    PlanningParameters.objects.create(auction=steps.auction(YEAR, "3IA"), posted_on=date(2022, 1, 14))
    prohibition, qualification = (steps.restrict(each, "PECO", YEAR, each) for each in ("prohibits", "qualifies"))
    for resource, restriction, day, code in (
        (committed.east, prohibition, 8, "deadline_passed"),
        (committed.east, qualification, 7, "no_relief"),
        (committed.west, prohibition, 7, "no_relief"),
    ):
        with pytest.raises(Refusal) as refusal:
            elect(resource, restriction, day)
        assert refusal.value.code == code
    elect(committed.east, prohibition, 7)
    with steps.on(REPORT_DUE, 1):
        zero_unreported()
    relieved = standing(committed.east)
    assert (relieved.finals.final, relieved.charge, relieved.positions[0].committed_mw) == (None, 0, 0)


def test_the_administrator_posts_an_order_that_anyone_can_read(world, signed_in):
    order = {"code": "KY-1", "authority": "<Commission>", "order": "No. 1", "authorisation": "Docket", "area": "All"}
    order |= {
        "effect": "prohibits",
        "zones": ["EKPC"],
        "distributor": steps.distributor().memberships.get().organisation_id,
    }
    client, path = signed_in(world.administrator), reverse("admin:pjm_ee_restriction_add")
    assert "applies from 2019/20" in client.post(path, order | {"from_year": "2018/19"}).text
    client.post(path, order | {"from_year": "2021/22"})
    client.logout()
    assert "&lt;Commission&gt;" in client.get(reverse("pjm_ee:restrictions")).text
