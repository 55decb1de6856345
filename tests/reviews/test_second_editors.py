"""Two reviewers at work on one submission."""

from django.urls import reverse

from mvportal.accounts.models import Role
from mvportal.demo import accounts
from programmes.pjm_ee.demo.accounts import operator
from reviews.assignment import assign
from reviews.checklist import mark_section


def test_a_colleagues_mark_is_shown_before_it_is_replaced(world, signed_in):
    revision, colleague = world.submitted().revision, accounts.account("second", "Second", Role.REVIEWER, operator())
    theirs = mark_section(revision, "metering", by=colleague, verdict="inadequate", note="Who calibrates?")
    client, path = signed_in(world.reviewer), reverse("reviews:mark", args=[revision.submission, 1, "metering"])
    mine = {"verdict": "adequate", "note": "The annex says who.", "seen": ""}

    clash = client.post(path, mine).text
    assert all(words in clash for words in ("Second marked this", "Who calibrates?", mine["note"], theirs.version))
    assert revision.marks.get().note == "Who calibrates?"
    client.post(path, mine | {"seen": theirs.version})
    assert revision.marks.get().note == mine["note"]


def test_whoever_loses_a_submission_is_told(world):
    submission, colleague = world.submitted(), accounts.account("second", "Second", Role.REVIEWER, operator())
    assign(submission, colleague, by=colleague)
    assign(submission, world.reviewer, by=world.reviewer)
    assert colleague.notices.get().subject == f"{submission} is no longer assigned to you"
