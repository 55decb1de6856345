"""The reviewers' calendar, and clocks that something has upset."""

from datetime import date

import pytest

from mvportal.notices.models import Notice
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.models import ZoneList
from programmes.pjm_dr.plans.comparing import compare_all
from programmes.pjm_dr.plans.settling import settle
from programmes.pjm_dr.registrations import notice
from reviews.reports.dates import dates_for
from submissions.due import due_for
from submissions.occasions import Occasion
from tests.programmes.pjm_dr.market import MILL, on, upload, waive


def days(user, prefix):
    return [due.deadline.day for due in dates_for(user) if due.key.startswith(prefix)]


def test_the_list_of_zones_and_contested_sites_are_in_the_calendar_until_they_are_done(market):
    market.contest()
    with on("2024-07-09T10:00"):
        assert days(market.reviewer, "zone-list:") == [date(2023, 12, 1)]
        assert days(market.reviewer, "settle:") == [date(2024, 7, 10)]
        assert days(market.a.officer, ("settle:", "zone-list:")) == []
        settle(market.auction, by=market.reviewer)
        ZoneList.objects.create(year=market.auction.year, request={}, values={}, posted_by=market.reviewer)
        assert days(market.reviewer, ("settle:", "zone-list:")) == []


def test_a_determination_is_in_the_calendar_from_the_documents_until_it_is_made(market):
    ground = {"registration": "shop", "ground": "safety", "reason": "Lifts."}
    form = market.registered([data.registration("shop", "gld", 3000, 800, notice_minutes=60)], notice_requests=[ground])
    with on("2024-07-01T10:00"):
        notice.ask_for_documents(form.notice_requests.get(), by=market.reviewer, text="The log.")
        assert days(market.reviewer, "determine:") == []
        notice.send_documents(form.notice_requests.get(), upload(), by=market.a.preparer)
        assert days(market.reviewer, "determine:") == [date(2024, 7, 16)]
        notice.determine(form.notice_requests.get(), granted=True, by=market.reviewer)
        assert days(market.reviewer, "determine:") == []


@pytest.mark.parametrize(("told_on", "warnings"), [("2024-07-08T23:59", 0), ("2024-07-09T00:00", 2)])
def test_the_operator_hears_of_a_notice_that_comes_after_letters_were_due(market, told_on, warnings):
    market.plans()
    with on(told_on):
        compare_all()
        compare_all()
    assert Notice.objects.filter(user=market.reviewer, key__startswith="told-late").count() == warnings
    told = Notice.objects.filter(user=market.a.preparer).latest("pk").body
    assert ("ask the operator at once" in told) == bool(warnings)


def test_registrations_stay_due_in_their_year_under_a_waiver(market):
    plan, _ = market.plans(sites_a=[MILL])
    with on("2024-06-18T02:00"):
        compare_all()
        market.decide(plan)
    with on("2027-06-02T10:00"):
        waive(market.a, Occasion("pjm-dr", plan.year), "registration_due", date(2027, 6, 15))
        assert [due.deadline.day for due in due_for(market.a.organisation)] == [date(2027, 6, 15)]


def test_a_provider_that_was_told_late_can_answer_under_a_waiver(market):
    a, _ = market.plans()
    with on("2024-07-09T10:00"):
        compare_all()
        waive(market.a, a.occasion, "support_letters_due", date(2024, 7, 9))
        market.support(a, market.a, 1)
        assert [each.kept for each in settle(market.auction, by=market.reviewer)] == [{1: True}, {2: False}]
