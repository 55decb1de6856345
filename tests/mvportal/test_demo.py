from datetime import timedelta
from functools import partial

import pytest
from django.core.mail import EmailMessage
from django.urls import reverse
from django.utils import timezone

from mvportal.accounts.models import User
from mvportal.demo import accounts, loading
from mvportal.demo.accounts import PASSWORD
from mvportal.notices import kept_mail
from mvportal.refusals import Refusal
from submissions.models import Submission
from submissions.states import State


@pytest.mark.once
def test_the_demo_has_a_plan_in_every_state_and_loads_once(db):
    for _ in range(2):
        loading.load(lambda doing: None, only=["10"])
    assert set(Submission.objects.values_list("state", flat=True)) == set(State.values) - {State.REHEARSED}
    assert Submission.objects.filter(title="Office campus").count() == 1


def test_a_failure_is_shown_and_the_next_start_goes_on_from_it(db, client, monkeypatch):
    faults, said = [OSError("no <room>")], []

    def play(name):
        accounts.Provider(name, "pjm-ee")
        if name == "B" and faults:
            raise faults.pop()

    parts = [loading.Scenario(number, f"Part {name}", partial(play, name)) for number, name in enumerate("ABC")]
    monkeypatch.setattr(loading, "scenarios", lambda: parts)
    assert loading.begin()
    waiting = client.get(reverse("account_login")).text
    assert ("The demo is still loading." in waiting, "no accounts yet" in waiting) == (True, False)
    with pytest.raises(OSError, match="room"):
        loading.load(lambda doing: None)
    failed = client.get(reverse("account_login")).text
    assert "could not load “Part B”, so only 1 of its 3 parts" in failed
    assert ("no &lt;room&gt;" in failed, "Preparer A" in failed, "Preparer B" in failed) == (True, True, False)

    assert loading.begin()
    assert "now part 2 of 3: Part B" in client.get(reverse("demo:progress")).text
    loading.load(said.append)
    assert said == ["Loading the demo: Part B", "Loading the demo: Part C"]
    assert User.objects.count() == 6
    assert not loading.begin()
    assert "The demo is loaded" in client.get(reverse("demo:progress")).text


def test_a_demo_from_a_release_that_noted_no_parts_is_whole(world):
    assert not loading.begin()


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
