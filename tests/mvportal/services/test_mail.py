"""Against a real mail server on loopback."""

import ssl
import threading
from contextlib import contextmanager

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.urls import reverse

from mvportal.accounts.mail import send_later
from mvportal.jobs import dispatching
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_job
from mvportal.service_urls import mail_settings, with_quoted_password
from tests.served.portal import free_port, wait_until

pytestmark = [pytest.mark.once, pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")]

PASSWORD = "a/b+c?d#e@f:g"
PAGE = "/set-up/mail/undeliveredmail/"


class Mailbox:
    def __init__(self):
        self.taken, self.passwords, self.opened = [], [], threading.Event()
        self.opened.set()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        self.opened.wait(30)
        envelope.rcpt_tos.append(address)
        return {"gone": "550 No such user", "full": "452 Mailbox full"}.get(address.partition("@")[0], "250 OK")

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.taken += envelope.rcpt_tos
        return "250 OK"

    def authenticate(self, server, session, envelope, mechanism, given):
        self.passwords.append(given.password.decode())
        return AuthResult(success=True)


@pytest.fixture
def mail_server(settings, certificate):
    @contextmanager
    def start(scheme, host="localhost"):
        tls, mailbox, port = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), Mailbox(), free_port()
        tls.load_cert_chain(*certificate)
        options = {"smtps": {"ssl_context": tls}, "smtp+tls": {"tls_context": tls}}.get(scheme, {})
        options |= {"authenticator": mailbox.authenticate, "auth_require_tls": False, "server_hostname": "localhost"}
        server = Controller(mailbox, "127.0.0.1", port, **options)
        server.start()
        for name, value in mail_settings(f"{scheme}://portal:{PASSWORD}@{host}:{port}").items():
            setattr(settings, name, value)
        try:
            yield mailbox
        finally:
            mailbox.opened.set()
            server.stop()

    return start


@pytest.mark.parametrize("scheme", ["smtps", "smtp+tls"])
def test_the_password_goes_only_to_a_server_whose_certificate_holds(
    world, signed_in, mail_server, scheme, monkeypatch, certificate
):
    def answer():
        return signed_in(world.administrator).post(PAGE, {"test": "yes"}, follow=True).text

    with mail_server(scheme) as unknown:
        assert "certificate cannot be trusted" in answer()
    monkeypatch.setenv("SSL_CERT_FILE", certificate.path)
    with mail_server(scheme, "127.0.0.1") as misnamed:
        assert "certificate cannot be trusted" in answer()
    with mail_server(scheme) as trusted:
        assert "took a message" in answer()
    assert (unknown.passwords, misnamed.passwords, trusted.passwords) == ([], [], [PASSWORD])
    assert trusted.taken == [world.administrator.email]


@pytest.mark.parametrize(
    ("url", "port", "at_once", "starttls"),
    [("smtps://h", 465, True, False), ("smtps://h:587", 587, False, True), ("smtp+tls://h", 587, False, True)],
)
def test_each_scheme_has_its_usual_port(url, port, at_once, starttls):
    found = mail_settings(url)
    assert (found["EMAIL_PORT"], "EMAIL_USE_SSL" in found, found["EMAIL_USE_TLS"]) == (port, at_once, starttls)


@pytest.mark.parametrize("url", ["postgres://u:a%2Fb@h:5/db", "postgres://h:5/db?user=a@b", "sqlite:////a:b@c", ""])
def test_an_address_that_was_right_is_left_alone(url):
    assert with_quoted_password(url) == url


def test_a_final_refusal_is_not_tried_again_and_both_kinds_are_listed(committed_world, signed_in, mail_server):
    with mail_server("smtp"):
        for name in ("gone", "full", "there"):
            send_later(f"{name}@example.com", "Hello", "Hello")
            run_job(Job.objects.latest("pk").pk)
        client = signed_in(committed_world.administrator)
        assert "has not taken 2 messages" in client.get(reverse("admin:index")).text
        listed = client.get(PAGE).text
    assert list(Job.objects.order_by("pk").values_list("state", flat=True))[-3:] == ["failed", "queued", "done"]
    assert all(words in listed for words in ("gone@example.com", "550 No such user", "Given up", "452 Mailbox full"))
    assert "there@example.com" not in listed


def test_a_server_that_hangs_does_not_hold_up_the_worker(committed_world, mail_server):
    with mail_server("smtp") as mailbox:
        mailbox.opened.clear()
        send_later("there@example.com", "Hello", "Hello")
        dispatching.dispatch(Job.objects.latest("pk").pk)
        assert not mailbox.taken
        mailbox.opened.set()
        wait_until(lambda: not dispatching.lane().waiting, "the mail")
    assert mailbox.taken == ["there@example.com"]


def test_with_no_server_no_page_says_that_mail_is_on_its_way(world, signed_in, settings):
    settings.EMAIL_BACKEND, client = "mvportal.notices.kept_mail.Backend", signed_in(world.administrator)
    members = reverse("accounts:members", args=[world.a.organisation.pk])
    invited = client.post(members, {"email": "new@example.com", "role": "preparer"}, follow=True)
    for page in (invited, client.get(reverse("account_reset_password_done")), client.get(PAGE)):
        assert ("no mail server" in page.text, "on its way" in page.text) == (True, False)
    assert "No mail is sent" in client.get(reverse("admin:index")).text
