from datetime import timedelta
from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.urls import reverse
from icalendar import Calendar

from mvportal import clock
from reviews.reports import feeds
from reviews.reports.dates import dates_for
from reviews.reports.models import Feed
from submissions.states import State


def fetch(address):
    return Client().get(urlsplit(address).path)


def events(address):
    return {str(event["summary"]): event for event in Calendar.from_ical(fetch(address).content).walk("VEVENT")}


def test_a_feed_has_the_deadline_as_a_whole_day_and_follows_it_when_it_moves(world):
    world.draft(title="Lamps; été, 2\\3 END:VEVENT")
    address = feeds.issue_address(world.a.preparer)
    before = events(address)["Lamps; été, 2\\3 END:VEVENT – Finish the draft"]
    last_day = world.auction.opens - timedelta(days=30)
    assert (before["dtstart"].dt, before["dtend"].dt) == (last_day, last_day + timedelta(days=1))
    world.auction.opens += timedelta(days=7)
    world.auction.save()
    after = events(address)[str(before["summary"])]
    assert (after["uid"], after["dtstart"].dt) == (before["uid"], last_day + timedelta(days=7))


def test_an_address_is_not_stored_and_ends_when_replaced_revoked_or_its_owner_leaves(world, signed_in):
    user, client = world.a.preparer, signed_in(world.a.preparer)
    first, second = (client.post(reverse("reports:issue_feed")).context["address"] for _ in range(2))
    assert (fetch(first).status_code, fetch(second).status_code) == (404, 200)
    assert Feed.objects.get().secret_sha256 not in second
    client.post(reverse("reports:revoke_feed"))
    assert fetch(second).status_code == 404
    third = feeds.issue_address(user)
    assert events(third)
    user.memberships.all().delete()
    assert not events(third)
    user.is_active = False
    user.save()
    assert fetch(third).status_code == 404


def test_a_reviewer_keeps_an_overdue_decision_until_it_is_made(world):
    submission = world.submitted()

    def decisions():
        return [due.deadline.day for due in dates_for(world.reviewer) if due.key.startswith("decide:")]

    due = clock.today() + timedelta(days=10)
    with clock.held_at(clock.now() + timedelta(days=12)):
        assert decisions() == [due]
        world.decided(submission, State.APPROVED)
        assert decisions() == []
    assert world.auction.opens - timedelta(days=30) in [due.deadline.day for due in dates_for(world.reviewer)]


@pytest.mark.parametrize(("asked", "shown"), [("2028-02", "February 2028"), ("9999-12", None), ("soon", None)])
def test_the_page_shows_the_month_asked_for_or_this_one(world, signed_in, asked, shown):
    page = signed_in(world.reviewer).get(reverse("reports:calendar"), {"month": asked}).text
    assert f">{shown or format(clock.today(), '%B %Y')}</h2>" in page
