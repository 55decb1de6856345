from datetime import timedelta

import pytest
from django.core.mail import EmailMessage
from django.urls import reverse
from django.utils import timezone

from mvportal.accounts.models import User
from mvportal.demo import loading
from mvportal.demo.cast import PASSWORD
from mvportal.notices import kept_mail
from mvportal.refusals import Refusal
from submissions.models import Submission
from submissions.states import State


@pytest.mark.once
def test_the_demo_has_a_plan_in_every_state_and_loads_once(db):
    for _ in range(2):
        loading.load(lambda doing: None, only=["10"])
    assert set(Submission.objects.values_list("state", flat=True)) == set(State.values)
    assert Submission.objects.filter(title="Office campus").count() == 1


def test_kept_mail_has_the_time_at_which_it_was_sent(settings, tmp_path):
    settings.MAIL_DIR = tmp_path
    kept_mail.Backend().send_messages([EmailMessage("Subject", "Body", to=["somebody@example.com"])])
    sent = kept_mail.read_kept(kept_mail.kept_files()[0])["at"]
    assert abs(sent - timezone.now()) < timedelta(minutes=1)


def test_the_demo_stays_out_of_a_real_database(db):
    User.objects.create_user("administrator@example.org", name="Administrator")
    with pytest.raises(Refusal, match="real accounts"):
        loading.load(lambda doing: None)


def test_demo_accounts_and_pages_work_only_in_the_demo(world, signed_in, settings):
    client = signed_in(world.reviewer)
    settings.DEMO = False
    assert client.get(reverse("reviews:queue")).status_code == 302
    client.post(reverse("account_login"), {"login": world.reviewer.email, "password": PASSWORD})
    assert client.get(reverse("reviews:queue")).status_code == 302
    assert client.get(reverse("demo:mail")).status_code == 404
    assert PASSWORD not in client.get(reverse("account_login")).text
