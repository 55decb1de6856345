from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from submissions import portfolios
from submissions.due import due_for, due_in


def test_providers_that_are_read_together_each_get_their_own_dates(world, monkeypatch):
    for provider in (world.a, world.b):
        world.approved(provider), world.draft(provider)
    providers = [world.a.organisation, world.b.organisation]
    alone = [due_for(provider) for provider in providers]
    assert all(alone)
    assert not set(alone[0]) & set(alone[1])
    for size in (1, 2):
        monkeypatch.setattr(portfolios, "_BATCH_SIZE", size)
        assert [due_in(each) for each in portfolios.portfolios_of(providers)] == alone


def test_the_second_provider_of_a_batch_needs_no_query_for_its_submissions(world, django_assert_num_queries):
    _, plan = world.approved(world.a), world.approved(world.b)
    first, second = portfolios.portfolios_of([world.a.organisation, world.b.organisation])
    first.approved(plan.programme, plan.kind_key)
    with django_assert_num_queries(0):
        assert [each.submission for each in second.approved(plan.programme, plan.kind_key)] == [plan]


def test_what_is_filed_between_two_of_the_queries_is_left_out(world):
    portfolio = portfolios.Portfolio(world.a.organisation)
    assert portfolio.submissions == []
    plan = world.approved()
    assert portfolio.approved(plan.programme, plan.kind_key) == portfolio.claims(plan.programme, plan.kind_key) == []


def test_the_homes_queries_do_not_grow(world, signed_in):
    client, counts = signed_in(world.a.officer), []
    for _ in range(2):
        filed = [world.approved(), world.denied(), world.submitted(), world.draft()]
        with CaptureQueriesContext(connection) as queries:
            page = client.get(reverse("submissions:home")).text
        counts.append(len(queries))
        assert all(each.get_absolute_url() in page for each in filed)
    assert counts[0] == counts[1]
