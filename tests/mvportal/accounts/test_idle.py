from datetime import timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.idle import HELD
from mvportal.demo.accounts import PASSWORD
from submissions.drafts.sections import answers_to
from tests.mvportal.accounts.support import hidden_fields, is_signed_in

HTMX = {"HX-Request": "true"}
TYPED = 'An hour of "writing" <b>about</b> meters.\nAnd a second line.'
ACCOUNT, HELD_FORMS = "/account/", "/account/held-forms/"


@pytest.fixture
def wait(settings):
    settings.SIGN_IN_IDLE_MINUTES = 60
    with time_machine.travel(clock.now()) as traveller:
        yield lambda minutes: traveller.shift(timedelta(minutes=minutes))


def sign_in(browser, user, page="/account/login/"):
    form = hidden_fields(browser.get(page).text) | {"login": user.email, "password": PASSWORD}
    return browser.post(reverse("account_login"), form, follow=True)


@pytest.fixture
def browser(world, wait):
    browser = Client(enforce_csrf_checks=True)
    sign_in(browser, world.a.preparer)
    return browser


def test_use_keeps_a_sign_in_and_idleness_ends_it(browser, wait):
    for _ in range(3):
        wait(50)
        assert browser.get(reverse("accounts:still_here")).status_code == 204
    wait(61)
    assert "signed out after a time" in browser.get(ACCOUNT, follow=True).text


def test_polling_is_not_use_and_is_never_answered_with_the_sign_in_page(browser, wait):
    statuses = []
    for _ in range(4):
        wait(25)
        statuses.append(browser.get(reverse("notices:list"), headers=HTMX).status_code)
    assert statuses == [200, 200, 401, 401]
    assert not is_signed_in(browser)


@pytest.mark.parametrize("polled", [False, True])
def test_an_answer_sent_after_expiry_is_saved_after_signing_in(world, browser, wait, polled):
    draft = world.draft()
    section, question = next(
        (section, question)
        for section in draft.kind.sections_in(draft.year)
        for question in section.questions_in(draft.year)
        if question.type == "long_text" and not question.when
    )
    page = reverse("submissions:section", args=[draft.reference, section.key])
    form = hidden_fields(browser.get(page).text) | {question.key: TYPED}
    wait(61)
    if polled:
        browser.get(page, headers=HTMX)
    turned_away = browser.post(page, form)
    assert answers_to(draft, section).answers[question.key] != TYPED
    offer = sign_in(browser, world.a.preparer, turned_away.url).text
    assert f'action="{page}"' in offer
    browser.post(page, hidden_fields(offer))
    assert answers_to(draft, section).answers[question.key] == TYPED
    assert not browser.session[HELD]


def test_a_form_in_another_tab_still_works_after_signing_in_again(world, browser, wait):
    form = hidden_fields(browser.get(ACCOUNT).text) | {"name": "Renamed"}
    wait(61)
    assert browser.post(ACCOUNT, form, headers=HTMX).status_code == 401
    sign_in(browser, world.a.preparer)
    assert "Your details are saved" in browser.post(ACCOUNT, form, follow=True).text


def test_the_next_person_at_the_browser_gets_nothing_that_was_held(world, browser, wait):
    form = hidden_fields(browser.get(ACCOUNT).text) | {"name": "A secret"}
    wait(61)
    turned_away = browser.post(ACCOUNT, form)
    assert "A secret" not in sign_in(browser, world.b.preparer, turned_away.url).text
    assert HELD not in browser.session


def test_passwords_are_not_held_and_files_are_asked_for_again(world, browser, wait):
    form = hidden_fields(browser.get(ACCOUNT).text)
    wait(61)
    browser.post(ACCOUNT, form | {"password": PASSWORD, "meters": SimpleUploadedFile("meters.csv", b"a")})
    assert PASSWORD not in str(browser.session[HELD])
    assert "not saved yet" in sign_in(browser, world.a.preparer).text
    offer = browser.get(HELD_FORMS).text
    assert "Choose meters.csv again" in offer
    browser.post(HELD_FORMS, hidden_fields(offer))
    assert not browser.session[HELD]


def test_nothing_is_held_for_a_stranger_or_from_another_site(browser, client, wait):
    client.post(ACCOUNT, {"name": "Planted"})
    wait(61)
    assert not is_signed_in(browser)
    assert browser.post(ACCOUNT, {"name": "Planted"}).status_code == 403
    assert not client.session.get(HELD)
    assert not browser.session.get(HELD)
