"""Registrations, and their requests for longer notice."""

import re
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.jobs.runner import run_queued
from mvportal.refusals import Refusal
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.models import NoticeRequest
from programmes.pjm_dr.registrations import notice
from programmes.pjm_dr.registrations.entering import approved_registrations
from submissions.demo import filing
from submissions.drafts.analyses import save_inputs
from submissions.due import due_for
from submissions.workflow import steps
from tests.programmes.pjm_dr.market import COLD_STORE, YEAR, calculated, eastern, errors, on, upload

MILL = data.registration("mill", "fsl", 1000, 200, account="0051920")
SLOW_MILL = MILL | {"notice_minutes": 120}
GROUND = {"registration": "mill", "ground": "manufacturing", "reason": "It runs down slowly."}


@pytest.fixture(autouse=True)
def _before_the_year():
    with on("2024-05-01T10:00"):
        yield


@pytest.fixture
def asked(market):
    return market.registered([SLOW_MILL], notice_requests=[GROUND]).notice_requests.get()


def documents_due(market):
    return [due.deadline.day for due in due_for(market.a.organisation) if due.key.startswith("notice:")]


def again(request):
    return NoticeRequest.objects.get(pk=request.pk)


def test_typed_and_uploaded_registrations_make_one_resource(market):
    typed = data.registration("-shop", "gld", 500, 100, account="007")
    form = market.a.form(YEAR, [MILL], registrations=[typed])
    summer, winter = 1000 - 210 + 105, (900 * 1.1 - 200) * 1.05 + 105
    daily = {"summer": summer / 1000, "non_summer": min(summer, winter) / 1000}
    ucap = {f"{period}_ucap_mw": mw * 1.0894 for period, mw in daily.items()}
    assert calculated(form) == pytest.approx({f"{period}_mw": mw for period, mw in daily.items()} | ucap)
    market.a.submit(form)
    assert not approved_registrations().exists()
    market.decide(form)
    shop = approved_registrations().get(identifier="-shop")
    assert shop.terms == typed | {"resource": "PECO load", "zone": "PECO"}
    assert shop.summer_kw == 105


@pytest.mark.parametrize(
    ("row", "requests", "code"),
    [
        (MILL | {"resource": "Elsewhere"}, [], "unknown_resource"),
        (MILL | {"zone": "BGE"}, [], "wrong_zone"),
        (SLOW_MILL, [], "notice_unexplained"),
        (MILL, [GROUND], "notice_not_longer"),
        (SLOW_MILL, [GROUND, GROUND], "notice_twice"),
    ],
)
def test_a_fault_stops_the_form(market, row, requests, code):
    assert errors(market.a.form(YEAR, [row], notice_requests=requests)) == {code}


def test_an_account_is_approved_once_in_a_year(market):
    with on("2024-05-01T09:00"):
        twin = market.a.submit(market.a.form(YEAR, [MILL], zones=["BGE"]))
    market.registered([MILL])
    with pytest.raises(Refusal, match="account of registration theirs"):
        market.registered([MILL | {"id": "theirs", "account": "51-920"}], market.b)
    with pytest.raises(Refusal, match="names registration mill"):
        market.decide(twin)


def test_a_form_that_is_submitted_before_its_result_is_entered_after_it(market):
    form = market.a.form(YEAR, [SLOW_MILL], notice_requests=[GROUND])
    analysis = form.analyses.get()
    save_inputs(analysis, {"frr": True}, by=market.a.preparer, version=analysis.version)
    filing.submit(form, preparer=market.a.preparer, officer=market.a.officer)
    run_queued(skip=("submissions.calculate", "documents.make", "documents.make_long"))
    assert not notice.standing_requests().exists()
    settle()
    assert [each.minutes for each in notice.standing_requests()] == [120]


def test_the_clocks_run_in_business_days(market, asked):
    with on("2024-05-23T10:00"):
        notice.ask_for_documents(asked, by=market.reviewer, text="The log.")
        assert documents_due(market) == [date(2024, 5, 29)]
    with on("2024-05-29T23:59"):
        notice.send_documents(asked, upload(), by=market.a.preparer)
        assert documents_due(market) == []
    assert again(asked).decision_due == date(2024, 6, 12)
    with on("2024-06-13T10:00"):
        notice.watch_requests()
    assert market.reviewer.notices.filter(subject__startswith="Overdue: the determination").exists()
    assert again(asked).status == "Not decided"


def test_without_its_documents_an_exception_ends_on_the_next_day(market, asked):
    notice.determine(asked, granted=True, by=market.reviewer)
    with on("2024-07-01T10:00"):
        notice.ask_for_documents(asked, by=market.reviewer, text="The log.")
    with on("2024-07-06T00:00"), pytest.raises(Refusal, match="July 5, 2024"):
        notice.send_documents(asked, upload(), by=market.a.preparer)
    with on("2024-07-09T10:00"):
        notice.watch_requests()
        notice.watch_requests()
    ended = again(asked)
    assert [step.action for step in ended.steps.all()] == ["granted", "asked", "lapsed"]
    moments = ("2024-04-30T10:00", "2024-07-05T23:59", "2024-07-06T00:00")
    assert [ended.in_force_at(eastern(each)) for each in moments] == [False, True, False]


def test_a_late_change_is_taken_and_marked_and_can_end_the_exception(market, asked):
    notice.determine(asked, granted=True, by=market.reviewer)
    with on("2024-07-12T10:00"):
        for day in (9, 8):
            notice.report_change(asked, by=market.a.preparer, text="New controls.", known_on=date(2024, 7, day))
        assert ["is late" in step.text for step in asked.steps.filter(action="changed")] == [False, True]
        assert again(asked).awaits_operator
        with pytest.raises(PermissionDenied):
            notice.determine(asked, granted=True, by=market.a.officer)
        with pytest.raises(Refusal, match="Give the reason"):
            notice.determine(asked, granted=False, by=market.reviewer)
        notice.determine(asked, granted=False, by=market.reviewer, text="It can respond now.")
    assert not again(asked).in_force_at(eastern("2024-07-12T10:00"))


@pytest.mark.parametrize(("minutes", "status"), [(120, "Granted"), (60, "Not decided")])
def test_a_grant_outlasts_a_revision_only_if_the_request_is_the_same(market, asked, minutes, status):
    notice.determine(asked, granted=True, by=market.reviewer)
    form = steps.reopen(asked.submission, "revise", by=market.a.preparer)
    files = {
        "registrations_file": (
            "new.csv",
            data.registrations_csv([MILL | {"notice_minutes": minutes, "summer_kw": 300}]),
        )
    }
    filing.calculate_with(form, "registrations", by=market.a.preparer, files=files)
    market.decide(market.a.submit(form))
    assert [each.status for each in notice.standing_requests()] == [status]


def test_both_sides_take_their_steps_on_one_page(market, asked, signed_in):
    path = asked.get_absolute_url()
    signed_in(market.reviewer).post(path, {"step": "ask", "text": "The <b>log</b>."})
    client = signed_in(market.a.preparer)
    assert client.post(path, {"step": "determine", "granted": "yes"}).status_code == 403
    assert "Kept note" in client.post(path, {"step": "documents", "text": "Kept note"}).text
    page = client.post(path, {"step": "documents", "upload": upload(b"Log", "log.txt")}, follow=True).text
    assert "The &lt;b&gt;log" in page
    assert "May 15, 2024" in page
    signed_in(market.reviewer).post(path, {"step": "determine", "granted": "yes"})
    assert "Granted" in signed_in(market.a.preparer).get(reverse("pjm_dr:registrations"), {"q": "51920"}).text


@pytest.mark.once
def test_each_calculations_page_opens_and_gives_its_workbook(market, signed_in):
    client = signed_in(market.a.preparer)
    for draft in (market.a.form(YEAR, [MILL]), market.a.plan(market.auction, [COLD_STORE])):
        page = client.get(reverse("submissions:analysis", args=[draft.reference, draft.analyses.get().pk]))
        (link,) = set(re.findall(r'href="([^"]+\.xlsx)"', page.text))
        assert client.get(link).getvalue().startswith(b"PK")
