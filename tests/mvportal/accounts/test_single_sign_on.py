import re
import time

import pytest
import time_machine
from django.test import Client
from django.urls import reverse

from mvportal.accounts.joining.invitations import invite
from mvportal.accounts.models import CodeRequirement, Role, User
from mvportal.demo.accounts import PASSWORD
from submissions.dossiers import Dossier
from submissions.workflow import steps
from tests.loopback import running
from tests.mvportal.accounts.provider import CLIENT_ID, CLIENT_SECRET, Provider
from tests.mvportal.accounts.support import is_signed_in, mail_to
from tests.mvportal.accounts.test_codes import code_now


@pytest.fixture
def provider(world, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with running(Provider()) as server:
        client = {"client_id": CLIENT_ID, "client_secret": CLIENT_SECRET}
        settings.OIDC = {"issuer": server.url, "name": "Grid ID", "domains": [], **client}
        server.claims = {"sub": "1", "email": world.a.officer.email.upper(), "email_verified": True}
        yield server


def sign_on(client, provider, **form):
    there = client.post(reverse("openid_connect_login"), form).url
    return client.get(provider.visit(there), follow=True)


def test_a_member_signs_on_and_keeps_their_password(world, provider, client):
    assert "Continue with Grid ID" in client.get(reverse("account_login")).text
    page = sign_on(client, provider, next=reverse("accounts:account"))
    assert "linked to Grid ID" in page.text
    assert User.objects.get(pk=world.a.officer.pk).check_password(PASSWORD)
    provider.claims["email"] = world.b.officer.email
    assert sign_on(Client(), provider).context["user"] == world.a.officer


def test_behind_a_proxy_the_provider_sends_people_back_to_the_portals_own_address(provider, client, settings):
    settings.SITE_URL = "https://portal.example.org"
    back = provider.visit(client.post(reverse("openid_connect_login")).url)
    assert back.startswith("https://portal.example.org/account/sso/callback/?")
    client.get(back.removeprefix(settings.SITE_URL))
    assert is_signed_in(client)


def test_an_invited_person_joins_with_no_password(world, provider, client):
    client.post(
        invite(world.a.organisation, email="new@example.com", role="officer", by=world.a.officer), {"name": "N"}
    )
    provider.claims["email"] = "new@example.com"
    assert not sign_on(client, provider).context["user"].has_usable_password()
    assert is_signed_in(client)


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ({"email": "stranger@example.com"}, "no account for stranger@example.com"),
        ({"email_verified": False}, "cannot vouch"),
        ({"email_verified": "false"}, "cannot vouch"),
        ({"aud": "another client"}, "did not confirm"),
        ({"iss": "another issuer"}, "did not confirm"),
        ({"exp": 1}, "did not confirm"),
    ],
)
def test_a_doubtful_identity_is_turned_away(provider, client, claims, message):
    provider.claims |= claims
    people = User.objects.count()
    assert message in sign_on(client, provider).text
    assert not is_signed_in(client)
    assert User.objects.count() == people


@pytest.mark.parametrize(("domains", "let_in"), [([], False), (["example.org"], False), (["example.com"], True)])
def test_the_providers_word_is_taken_only_for_its_domains(provider, client, settings, domains, let_in):
    del provider.claims["email_verified"]
    settings.OIDC["domains"] = domains
    sign_on(client, provider)
    assert is_signed_in(client) == let_in


def test_a_reused_address_and_a_switched_off_account_stay_out(world, provider, client):
    sign_on(Client(), provider)
    provider.claims["sub"] = "2"
    assert "linked to somebody else" in sign_on(client, provider).text
    provider.claims["sub"] = "1"
    User.objects.filter(pk=world.a.officer.pk).update(is_active=False)
    assert "switched off" in sign_on(client, provider).text
    assert not is_signed_in(client)


def test_an_answer_is_good_only_in_the_browser_that_asked(provider, client):
    back = provider.visit(Client().post(reverse("openid_connect_login")).url)
    client.get(back)
    assert not is_signed_in(client)


def test_a_signed_in_browser_cannot_link_another_identity(world, provider, signed_in):
    provider.claims |= {"sub": "2", "email": "stranger@example.com"}
    sign_on(signed_in(world.a.officer), provider, process="connect")
    assert not world.a.officer.socialaccount_set.exists()


def test_a_provider_that_declines_or_is_broken_gives_a_message(provider, client, monkeypatch):
    provider.declines = True
    assert "did not confirm" in sign_on(client, provider).text
    monkeypatch.setattr(provider, "configuration", dict)
    assert "does not answer" in client.post(reverse("openid_connect_login"), follow=True).text


@pytest.fixture
def officer(world, provider, client):
    """The browser of one who has no password."""
    world.a.officer.set_unusable_password()
    world.a.officer.save()
    sign_on(client, provider)
    return client


def test_codes_are_required_of_somebody_with_no_password_too(world, provider, officer):
    CodeRequirement.objects.create(role=Role.OFFICER)
    page = reverse("mfa_activate_totp")
    asking = officer.get(page, follow=True)
    officer.post(asking.redirect_chain[-1][0], {"recipient": world.a.officer.email})
    mailed = re.search(r"\n\n(\S+)\n\n", mail_to(world.a.officer.email)[-1].body)[1]
    officer.post(reverse("account_confirm_reauthentication_code"), {"code": mailed})
    officer.post(page, {"code": code_now(re.search(r'id="key">(\w+)', officer.get(page).text)[1])})
    assert is_signed_in(officer)
    assert "Enter your code" in sign_on(Client(), provider).text


class Certifying:
    def __init__(self, world, provider, client):
        self.provider, self.client = provider, client
        self.plan = steps.request_certification(world.draft(), by=world.a.preparer)
        self.page = reverse("submissions:certify", args=[self.plan.reference])
        self.sha256 = Dossier.of_draft(self.plan).sha256

    def confirm(self, change=lambda url: url):
        there = self.client.post(self.page, {"confirm": self.sha256}).url
        return self.client.get(self.provider.visit(change(there)), follow=True).text

    def signs(self, **more):
        page = self.client.post(self.page, {"sha256": self.sha256, "agreed": "on", "title": "Director", **more})
        assert page.status_code in (200, 302)
        return self.plan.revisions.exists()


@pytest.fixture
def certifying(world, provider, officer):
    return Certifying(world, provider, officer)


def test_an_officer_with_no_password_certifies_after_authenticating_afresh(world, certifying):
    assert "Your password" not in certifying.client.get(certifying.page).text
    assert not certifying.signs()
    assert not certifying.signs(password="anything")
    assert "has confirmed who you are" in certifying.confirm()
    assert certifying.signs()
    assert certifying.plan.revisions.get().officer == world.a.officer


def test_the_providers_old_session_confirms_nothing(certifying):
    assert "did not ask you to sign in again" in certifying.confirm(lambda url: url.replace("prompt=login", ""))
    certifying.provider.claims["auth_time"] = None
    assert "did not ask you to sign in again" in certifying.confirm()
    assert not certifying.signs()


def test_somebody_elses_identity_confirms_nothing(world, certifying):
    certifying.provider.claims |= {"sub": "2", "email": world.a.preparer.email}
    sign_on(Client(), certifying.provider)
    assert "as somebody else" in certifying.confirm()
    assert not certifying.signs()


def test_a_confirmation_is_for_one_submission_and_five_minutes(world, certifying):
    certifying.confirm()
    assert not Certifying(world, certifying.provider, certifying.client).signs()
    with time_machine.travel(time.time() + 301):
        assert not certifying.signs()


def test_an_officer_with_both_can_still_sign_with_the_password(world, provider, client):
    sign_on(client, provider)
    certifying = Certifying(world, provider, client)
    assert not certifying.signs()
    assert certifying.signs(password=PASSWORD)
