from datetime import timedelta

import pytest
import time_machine
from django.contrib.auth.hashers import make_password
from django.test import Client
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.accounts.passwords import confirm_password
from mvportal.settings import PASSWORD_HASHERS
from tests.forms import post_and_confirm
from tests.mvportal.accounts.support import GOOD_PASSWORD, is_signed_in, link_mailed_to, mail_to, sign_in

CHOSEN = {"password1": GOOD_PASSWORD, "password2": GOOD_PASSWORD}


def ask_for_link(email, **headers):
    return Client().post(reverse("account_reset_password"), {"email": email}, follow=True, **headers)


@pytest.mark.parametrize("old", ["the one forgotten", None])
def test_a_password_is_set_by_a_mailed_link_that_works_once(world, client, old):
    user, elsewhere = User.objects.create_user("somebody@example.com", old, name="Somebody"), Client()
    elsewhere.force_login(user)
    ask_for_link(user.email)
    link = link_mailed_to(user.email)
    client.post(client.get(link).url, CHOSEN)
    sign_in(client, user.email, GOOD_PASSWORD)
    assert is_signed_in(client)
    assert not is_signed_in(elsewhere)
    assert "has been used" in Client().get(link, follow=True).text
    assert "If it was not you" in mail_to(user.email)[-1].body


def test_the_link_expires_and_points_at_the_portals_own_address(world, client, settings):
    ask_for_link(world.a.officer.email, HTTP_HOST="localhost:1")
    assert f"{settings.SITE_URL}/account/password/reset/key/" in mail_to(world.a.officer.email)[0].body
    with time_machine.travel(clock.now() + timedelta(hours=2, minutes=1)):
        assert "has expired" in client.get(link_mailed_to(world.a.officer.email), follow=True).text


def test_asking_does_not_show_who_has_an_account(world):
    assert ask_for_link("nobody@example.com").text == ask_for_link(world.a.officer.email).text
    assert not mail_to("nobody@example.com")


def test_a_signed_in_browser_cannot_give_an_account_its_first_password(world, signed_in):
    user = User.objects.create_user("somebody@example.com", None, name="Somebody")
    for route in ("account_set_password", "account_change_password"):
        signed_in(user).post(reverse(route), CHOSEN, follow=True)
    user.refresh_from_db()
    assert not user.has_usable_password()


def test_an_old_address_is_told_of_its_change_and_is_no_way_in(world, signed_in):
    officer, old = world.a.officer, world.a.officer.email
    ask_for_link(old)
    changes = {"name": officer.name, "email": "moved@example.com", "is_active": "on"}
    inline = {"memberships-TOTAL_FORMS": 0, "memberships-INITIAL_FORMS": 0}
    page = reverse("admin:accounts_user_change", args=[officer.pk])
    post_and_confirm(signed_in(world.administrator), page, changes | inline)
    ask_for_link(old)
    assert [message.subject for message in mail_to(old)][1:] == ["The email address of your account has changed"]


def test_a_person_changes_their_own_details_and_nothing_else(world, signed_in):
    changes = {"name": "Renamed", "title": "Analyst", "email": "other@example.com"}
    signed_in(world.a.preparer).post(reverse("accounts:account"), changes)
    user = User.objects.get(email=world.a.preparer.email)
    assert (user.name, user.title) == ("Renamed", "Analyst")


def test_an_older_hash_is_renewed_by_signing_in_and_never_by_a_signature(world, client, settings):
    settings.PASSWORD_HASHERS, officer = PASSWORD_HASHERS, world.a.officer
    officer.password = make_password(GOOD_PASSWORD, hasher="scrypt")
    officer.save()
    client.force_login(officer)
    confirm_password(officer, GOOD_PASSWORD)
    assert is_signed_in(client)
    sign_in(Client(), officer.email, GOOD_PASSWORD)
    officer.refresh_from_db()
    assert officer.password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
