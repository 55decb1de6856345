import re
from html.parser import HTMLParser

from django.core import mail
from django.urls import reverse

from mvportal.demo.accounts import PASSWORD
from mvportal.jobs.runner import run_queued

GOOD_PASSWORD = "a long enough phrase"


def mail_to(address):
    run_queued(only=("accounts.mail", "notices.mail"))
    return [message for message in mail.outbox if message.to == [address]]


def link_mailed_to(address):
    return re.search(r"http://[^/\s]+(/\S+)", mail_to(address)[-1].body)[1]


def sign_in(client, email, password=PASSWORD, **more):
    return client.post(reverse("account_login"), {"login": email, "password": password, **more}, follow=True)


def is_signed_in(client):
    return client.get(reverse("accounts:account")).status_code == 200


def hidden_fields(html):
    """What the page's forms would send on their own."""
    found = {}

    class Reader(HTMLParser):
        def handle_starttag(self, tag, attributes):
            given = dict(attributes)
            if given.get("type") == "hidden":
                found[given["name"]] = given.get("value", "")

    Reader().feed(html)
    return found
