from datetime import timedelta

from submissions.deadlines import Deadlines
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver


def test_each_provider_gets_its_own_waiver_from_a_fixed_number_of_queries(world, django_assert_num_queries):
    occasion, providers = Occasion.of_auction(world.auction), [world.a.organisation, world.b.organisation]
    usual = Deadlines().named("plan_due", occasion).day
    for days, provider in enumerate(providers, 1):
        until = usual + timedelta(days=days)
        grant_waiver(provider, occasion, by=world.administrator, deadline="plan_due", until=until, reason="Flood.")
    deadlines, a, b = Deadlines(), *(provider.pk for provider in providers)
    with django_assert_num_queries(3):
        days = [deadlines.named("plan_due", occasion, provider).day - usual for provider in (a, a, None, b, 0, a)]
    assert [each.days for each in days] == [1, 1, 0, 2, 0, 1]
