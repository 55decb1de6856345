"""What the walk of all forms in tests/access cannot show: races, time, secrets and forms that are meant again."""

import re
from copy import deepcopy
from datetime import timedelta

import pytest
from django.db import connection
from django.db.models import F
from django.test import Client
from django.urls import reverse

from mvportal.demo.accounts import PASSWORD
from mvportal.history.models import Event
from mvportal.once.claims import forget_old_forms
from mvportal.once.models import SentForm
from mvportal.web.reads import WriteOnGet
from reviews.reports.models import Feed
from tests.forms import forms_on
from tests.racing import at_once

ACCOUNT = "/account/"


def browser_of(user):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(user)
    return browser


def twin_of(browser):
    twin = Client(enforce_csrf_checks=True)
    twin.cookies = deepcopy(browser.cookies)
    return twin


def form_of(browser, page, action=None):
    return next(form.fields for form in forms_on(browser.get(page)) if form.action == (action or page))


def age(**time):
    SentForm.objects.update(at=F("at") - timedelta(**time))


@pytest.fixture
def feed_form(world):
    browser, action = browser_of(world.reviewer), reverse("reports:issue_feed")
    return browser, action, form_of(browser, reverse("reports:calendar"), action)


def test_clicks_that_race_do_it_once_and_all_get_its_answer(committed_world):
    browser, action = browser_of(committed_world.reviewer), reverse("reports:issue_feed")
    form = form_of(browser, reverse("reports:calendar"), action)
    answers = at_once(*(lambda twin=twin: twin.post(action, form) for twin in map(twin_of, [browser] * 4)))
    assert len({(each.status_code, each.content) for each in answers}) == 1
    assert Event.objects.filter(action="issue").count() == 1


def test_a_reload_shows_the_same_secret_for_a_while_and_only_to_its_sender(world, feed_form):
    browser, action, form = feed_form
    (address,) = set(re.findall(r"/[\w/-]+\.ics", browser.post(action, form).text))
    assert address in browser.post(action, form).text
    assert address.encode() not in bytes(SentForm.objects.get().answer)
    assert browser_of(world.a.officer).post(action, form).status_code == 409
    age(minutes=16)
    late = browser.post(action, form)
    assert "nothing was done a second time" in late.text
    assert address not in late.text
    assert Client().get(address).status_code == 200
    age(days=2)
    forget_old_forms()
    assert not SentForm.objects.exists()


def test_a_sending_that_was_cut_off_after_its_commit_is_not_done_again(feed_form):
    browser, action, form = feed_form
    browser.post(action, form)
    made = Feed.objects.get().secret_sha256
    SentForm.objects.update(answer=None)
    age(minutes=1)
    assert "interrupted" in browser.post(action, form).text
    assert Feed.objects.get().secret_sha256 == made


def test_going_back_and_sending_other_answers_saves_each_in_turn(world):
    browser = browser_of(user := world.a.officer)
    form = form_of(browser, ACCOUNT)
    for title in ("President", "Treasurer", "President"):
        browser.post(ACCOUNT, form | {"title": title})
        user.refresh_from_db()
        assert user.title == title


def test_a_refused_form_can_be_sent_again(world):
    page = reverse("accounts:members", args=[world.a.organisation.pk])
    browser, preparer = browser_of(world.a.officer), world.a.preparer
    form = form_of(browser, page) | {"email": preparer.email, "role": "preparer"}
    assert "already have that role" in browser.post(page, form).text
    preparer.memberships.all().delete()
    assert browser.post(page, form).status_code == 302


def test_a_double_click_on_a_new_password_leaves_the_person_signed_in(world):
    """The browser drops the first answer, and with it the session's new key."""
    browser, page, new = browser_of(world.a.officer), reverse("account_change_password"), "correct horse staple"
    form = form_of(browser, page) | {"oldpassword": PASSWORD, "password1": new, "password2": new}
    assert twin_of(browser).post(page, form).url == ACCOUNT
    assert browser.post(page, form)["Location"] == ACCOUNT
    assert browser.get(ACCOUNT).status_code == 200


def test_a_get_that_writes_is_caught(world, signed_in, monkeypatch):
    monkeypatch.setattr("mvportal.accounts.codes.has_codes", lambda user: user.save())
    with pytest.raises(WriteOnGet, match="accounts:account"):
        signed_in(world.reviewer).get(ACCOUNT)


def test_pages_open_while_somebody_holds_the_write_lock(committed_world):
    browser, writer = browser_of(committed_world.administrator), connection.copy()
    with writer.cursor() as cursor:
        cursor.execute("BEGIN IMMEDIATE" if writer.vendor == "sqlite" else "BEGIN")
        cursor.execute("UPDATE market_auction SET kind = kind")
        try:
            page = browser.get(reverse("admin:market_auction_change", args=[committed_world.auction.pk]))
        finally:
            cursor.execute("ROLLBACK")
    writer.close()
    assert page.status_code == 200
