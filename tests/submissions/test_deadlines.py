from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.accounts import PASSWORD
from mvportal.market.models import Auction, ParameterValue
from mvportal.refusals import Refusal
from mvportal.web.requests import ARRIVED
from submissions.dossiers import Dossier
from submissions.due import due_for
from submissions.periodic_tasks import lapse_unsent, remind_providers
from submissions.states import State
from submissions.waivers import grant_waiver
from submissions.workflow import steps
from tests.forms import confirmed

SECOND = timedelta(seconds=1)
# The auction opens on November 20, 2030. The plan is due on October 21, in daylight time; a correction on
# November 5, in standard time.
PLAN_ENDS = datetime(2030, 10, 22, 4, tzinfo=UTC)
CORRECTION_ENDS = datetime(2030, 11, 6, 5, tzinfo=UTC)


@pytest.fixture(autouse=True)
def auction(world):
    world.auction = Auction.objects.create(
        programme="pjm-ee", year=DeliveryYear(2033), kind="FRR", opens=date(2030, 11, 20)
    )
    with clock.held_at(PLAN_ENDS - timedelta(days=20)):
        yield world.auction


def sign(world, submission, at):
    digest = Dossier.of_draft(submission).sha256
    return steps.certify_and_submit(
        submission, by=world.a.officer, password=PASSWORD, title="CFO", sha256=digest, at=at
    )


def waiting(world, submission=None):
    return steps.request_certification(submission or world.draft(), by=world.a.preparer)


def test_a_plan_is_taken_until_the_last_second_of_the_thirtieth_day(world):
    plan = waiting(world)
    with pytest.raises(Refusal, match=r"October 21, 2030, 30 days before .*Manual 18B §5\.1\.1"):
        sign(world, plan, PLAN_ENDS)
    assert sign(world, plan, PLAN_ENDS - SECOND).decision_due == date(2030, 10, 31)


def test_a_correction_has_until_fifteen_days_before(world):
    plan = world.denied()
    assert plan.decision.correction_due == date(2030, 11, 5)
    with clock.held_at(PLAN_ENDS + timedelta(days=3)):
        plan = waiting(world, steps.reopen(plan, "correct", by=world.a.preparer))
    with pytest.raises(Refusal, match=r"November 5, 2030, 15 days before .*§5\.2\.1"):
        sign(world, plan, CORRECTION_ENDS)
    assert sign(world, plan, CORRECTION_ENDS - SECOND).number == 2


def test_a_new_plan_does_not_get_the_date_for_corrections(world):
    with clock.held_at(PLAN_ENDS), pytest.raises(Refusal, match="October 21, 2030"):
        world.a.start("Late", world.auction, [])


def test_a_request_that_arrived_in_time_counts_however_long_it_waited(world, signed_in):
    plan = waiting(world)
    form = {"sha256": Dossier.of_draft(plan).sha256, "agreed": "on", "title": "CFO", "password": PASSWORD}
    with clock.held_at(PLAN_ENDS + timedelta(minutes=20)):
        lapse_unsent()
        signed_in(world.a.officer).post(
            reverse("submissions:certify", args=[plan]), form, **{ARRIVED: PLAN_ENDS - SECOND}
        )
    plan.refresh_from_db()
    assert (plan.state, plan.revision.received_at) == (State.SUBMITTED, PLAN_ENDS - SECOND)


def test_an_unsent_plan_lapses_once_and_a_waiver_reopens_it(world):
    plan, rivals = world.draft(), world.draft(world.b)
    with clock.held_at(PLAN_ENDS + timedelta(days=1)):
        lapse_unsent()
        lapse_unsent()
        assert world.a.preparer.notices.filter(subject__contains="Lapsed").count() == 1
        with pytest.raises(Refusal, match="deadline passed"):
            steps.reopen(plan, "reopen", by=world.a.preparer)

        terms = {"deadline": "plan_due", "until": date(2030, 10, 25), "reason": "The portal was down."}
        with pytest.raises(PermissionDenied):
            grant_waiver(world.a.organisation, plan.occasion, by=world.reviewer, **terms)
        grant_waiver(world.a.organisation, plan.occasion, by=world.administrator, **terms)
        assert world.a.submit(steps.reopen(plan, "reopen", by=world.a.preparer)).state == State.SUBMITTED
        with pytest.raises(Refusal, match="deadline passed"):
            steps.reopen(rivals, "reopen", by=world.b.preparer)


def test_the_administrator_records_a_waiver_on_the_set_up_page(world, signed_in):
    form = {"organisation": world.a.organisation.pk, "which": "pjm-ee:plan_due", "for_auction": world.auction.pk}
    client, page = signed_in(world.administrator), reverse("admin:submissions_waiver_add")
    refused = client.post(page, form | {"until": "2030-10-20", "reason": "Storm"})
    assert "A waiver gives a later day" in refused.text
    asked = client.post(page, form | {"until": "2030-10-28", "reason": "Storm"})
    assert "October 21, 2030 to October 28, 2030, 7 days later" in asked.text
    confirmed(client, asked)
    assert [due.deadline.day for due in due_for(world.a.organisation)] == [date(2030, 10, 28)]
    assert "Storm" in client.get(reverse("admin:submissions_waiver_change", args=[world.auction.waivers.get().pk])).text


def test_the_operators_parameter_moves_the_deadline_for_its_years_only(world):
    ParameterValue.objects.create(programme="pjm-ee", name="plan_days", from_year="2034/35", value=45)
    assert due_for(world.a.organisation)[0].deadline.day == date(2030, 10, 21)
    ParameterValue.objects.create(programme="pjm-ee", name="plan_days", from_year="2033/34", value=35)
    assert due_for(world.a.organisation)[0].deadline.day == date(2030, 10, 16)


def test_reminders_come_once_each_and_downtime_does_not_pile_them_up(world):
    world.draft()
    for days in (20, 14, 14, 13, 2, 2, 0):
        with clock.held_at(PLAN_ENDS - timedelta(days=days, hours=1)):
            remind_providers()
    assert world.a.officer.notices.filter(subject="Due October 21, 2030: Lighting plan").count() == 3


def test_a_waiver_and_a_lapsed_draft_show_on_home_and_in_reminders(world, signed_in):
    plan, home = world.draft(), reverse("submissions:home")
    terms = {"deadline": "plan_due", "until": date(2030, 11, 30), "reason": "Storm"}
    with clock.held_at(datetime(2030, 11, 25, tzinfo=UTC)):  # The auction has opened.
        lapse_unsent()
        page = signed_in(world.a.preparer).get(home).text
        assert all(words in page for words in (plan.get_absolute_url(), "To ask for a waiver"))
        for provider in (world.a, world.b):
            grant_waiver(provider.organisation, plan.occasion, by=world.administrator, **terms)
        actions = [[due.action for due in due_for(each.organisation)] for each in (world.a, world.b)]
        assert actions == [["Reopen the draft"], ["Not started"]]
        assert "To ask for a waiver" not in signed_in(world.a.preparer).get(home).text
        remind_providers()
        assert world.a.officer.notices.filter(subject="Due November 30, 2030: Lighting plan").count() == 1


def test_starting_late_gives_the_deadline_and_the_way_to_a_waiver(world, signed_in):
    page = reverse("submissions:start", args=[world.a.organisation.pk, "pjm-ee", "initial-plan"])
    late = {"title": "Late", "occasion": f"auction-{world.auction.pk}"}
    with clock.held_at(PLAN_ENDS):
        client = signed_in(world.a.preparer)
        for answer in (client.post(page, late), client.get(page, late), client.get(page)):
            assert all(words in answer.text for words in ("end of October 21, 2030", "To ask for a waiver"))
            assert "valid choice" not in answer.text


def test_a_denied_plan_whose_correction_is_not_sent_stays_denied(world):
    plan = steps.reopen(world.denied(), "correct", by=world.a.preparer)
    with clock.held_at(CORRECTION_ENDS + timedelta(days=1)):
        lapse_unsent()
    plan.refresh_from_db()
    told = world.a.preparer.notices.get(subject__contains="not submitted in time")
    assert (plan.state, "lapsed" in f"{told.subject} {told.body}".lower()) == (State.DENIED, False)
