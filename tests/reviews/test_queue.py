from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.calendars.eastern import start_of
from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from programmes.pjm_ee.demo.accounts import operator
from reviews.assignment import assign
from reviews.periodic_tasks import watch_reviews
from submissions.drafts.sections import rename
from submissions.states import State
from submissions.workflow import steps


def titles(client, **filters):
    return [each.revision.title for each in client.get(reverse("reviews:queue"), filters).context["page"]]


def test_the_queue_is_by_days_left_and_can_be_filtered_and_searched(world, signed_in):
    newer = world.submitted(world.b, title="Newer")
    with clock.held_at(clock.now() - timedelta(days=12)):
        world.submitted(title="Older", resources=[world.a.resource("Depot 100%", "BGE", world.auction.year - 1)])
    rename(steps.reopen(world.denied(title="Denied"), "correct", by=world.a.preparer), "Private", by=world.a.preparer)
    assign(newer, world.reviewer, by=world.reviewer)
    client = signed_in(world.reviewer)
    assert titles(client) == ["Older", "Newer"]
    assert titles(client, show="overdue") == titles(client, q="depot") == titles(client, q="%") == ["Older"]
    assert titles(client, show="mine") == titles(client, organisation=world.b.organisation.pk) == ["Newer"]
    assert titles(client, show="denied") == ["Denied"]
    assert titles(client, show="all", q="Private") == []


def test_lists_take_as_many_queries_for_three_rows_as_for_one(world, signed_in):
    def queries():
        counts = []
        for user, route in [
            (world.reviewer, "reviews:queue"),
            *((world.a.officer, f"submissions:{name}") for name in ("home", "list", "resources")),
        ]:
            client = signed_in(user)
            with CaptureQueriesContext(connection) as captured:
                assert client.get(reverse(route)).status_code == 200
            counts.append(len(captured))
        return counts

    world.submitted(), world.denied()
    few = queries()
    world.submitted(), world.submitted(), world.denied()
    assert queries() == few


def test_an_overdue_review_is_escalated_once_and_never_approved(world):
    plan = world.submitted()
    for days in (5, 7, 7, 10, 11, 30):
        with clock.held_at(start_of(clock.today() + timedelta(days=days))):
            watch_reviews()
    assert world.reviewer.notices.filter(subject__contains="decide by").count() == 2
    for person in (world.reviewer, world.administrator):
        assert person.notices.filter(subject__startswith="Overdue").count() == 1
    plan.refresh_from_db()
    assert plan.state == State.SUBMITTED


def test_the_filter_keeps_the_chosen_provider_and_its_name_as_text(world, signed_in):
    provider = world.submitted().organisation
    Organisation.objects.filter(pk=provider.pk).update(name="<b>A & Co")
    page = signed_in(world.reviewer).get(reverse("reviews:queue"), {"organisation": provider.pk}).text
    assert '<select name="organisation" id="id_organisation"><option value="">Any</option>' in page
    assert f'<option value="{provider.pk}" selected>&lt;b&gt;A &amp; Co</option>' in page


def test_watching_reviews_that_were_told_of_takes_two_queries(world, django_assert_num_queries):
    plans = [world.submitted(), world.submitted()]
    for days in (8, 12):
        with clock.held_at(start_of(clock.today() + timedelta(days=days))):
            watch_reviews()
            with django_assert_num_queries(2):
                watch_reviews()
    late = accounts.account("late", "Late", Role.REVIEWER, operator())
    assign(plans[0], late, by=world.reviewer)
    with clock.held_at(start_of(clock.today() + timedelta(days=8))):
        watch_reviews()
    assert late.notices.filter(subject__contains="decide by").count() == 1
