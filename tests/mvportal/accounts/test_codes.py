import base64
import re
import time

import pytest
import time_machine
from allauth.mfa.models import Authenticator
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.test import Client
from django.urls import reverse

from mvportal.accounts.codes import has_codes, remove_codes
from mvportal.accounts.models import CodeRequirement, Role
from mvportal.demo.accounts import PASSWORD
from mvportal.refusals import Refusal
from tests.mvportal.accounts.support import is_signed_in, mail_to, sign_in


def code_now(key):
    return TOTP(base64.b32decode(key), 6, SHA1(), 30).generate(time.time()).decode()


def set_up(client):
    """The app's key and the recovery codes, read off the pages."""
    page = reverse("mfa_activate_totp")
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    key = re.search(r'id="key">(\w+)', client.get(page).text)[1]
    shown = client.post(page, {"code": code_now(key)}, follow=True).text
    return key, re.search(r'id="codes">([^<]+)', shown)[1].split()


def signs_in_with(user, code):
    client = Client()
    sign_in(client, user.email)
    assert not is_signed_in(client)
    client.post(reverse("mfa_authenticate"), {"code": code})
    return is_signed_in(client)


def test_a_code_is_needed_and_each_works_once(world, signed_in):
    officer = world.a.officer
    key, recovery = set_up(signed_in(officer))
    assert len(recovery) == 10
    with time_machine.travel(time.time() + 120, tick=False):
        tries = ["not it", code_now(key), code_now(key), recovery[0], recovery[0]]
        assert [signs_in_with(officer, code) for code in tries] == [False, True, False, True, False]


def test_setting_one_up_asks_for_the_password_again(world, signed_in):
    response = signed_in(world.a.officer).get(reverse("mfa_activate_totp"))
    assert response.url.startswith(reverse("account_reauthenticate"))


def test_the_key_is_sealed_and_survives_a_change_of_the_secret(world, signed_in, settings):
    key, recovery = set_up(signed_in(world.a.officer))
    assert key not in str(list(Authenticator.objects.values()))
    old, settings.SECRET_KEY = settings.SECRET_KEY, "another secret"
    assert not signs_in_with(world.a.officer, recovery[0])
    settings.SECRET_KEY_FALLBACKS = [old]
    assert signs_in_with(world.a.officer, recovery[0])


@pytest.mark.parametrize(("role", "page"), [(Role.OFFICER, "notices:list"), (Role.ADMINISTRATOR, "admin:index")])
def test_a_role_that_needs_codes_gets_nowhere_without_them(world, signed_in, role, page):
    CodeRequirement.objects.create(role=role)
    assert is_signed_in(signed_in(world.a.preparer))
    client = signed_in(world.a.officer if role == Role.OFFICER else world.administrator)
    assert client.get(reverse(page)).url == reverse("accounts:codes_required")
    set_up(client)
    assert client.get(reverse(page)).status_code == 200
    client.post(reverse("mfa_deactivate_totp"))
    assert client.get(reverse(page)).url == reverse("accounts:codes_required")


def test_a_form_in_hand_when_the_requirement_starts_is_held(world, signed_in):
    client = signed_in(world.a.officer)
    CodeRequirement.objects.create(role=Role.OFFICER)
    client.post(reverse("accounts:account"), {"name": "Typed meanwhile"})
    set_up(client)
    assert "Typed meanwhile" in client.get(reverse("accounts:held_forms")).text


def test_an_administrator_lets_in_somebody_who_lost_their_phone(world, signed_in):
    set_up(signed_in(world.a.officer))
    action = {"action": "remove_authenticator", "_selected_action": world.a.officer.pk}
    signed_in(world.administrator).post(reverse("admin:accounts_user_changelist"), action)
    assert not has_codes(world.a.officer)
    assert mail_to(world.a.officer.email)[-1].subject == "Your authenticator has been removed"
    with pytest.raises(Refusal, match="Another administrator"):
        remove_codes(world.administrator, by=world.administrator)
