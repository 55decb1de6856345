"""How the pages lead a preparer from one step to the next."""

from datetime import timedelta

import pytest
from django.urls import reverse

from mvportal.market.models import Auction
from submissions.views import analyses, home

pytestmark = pytest.mark.once


def test_the_task_list_leads_to_the_first_thing_left_to_do(world, signed_in):
    draft = world.a.answered("Lamps", world.auction, [world.resource()])
    page = signed_in(world.a.preparer).get(draft.get_absolute_url())
    assert page.context["next_task"].path == reverse("submissions:add_analysis", args=[draft])
    assert "Claimed" not in page.text


def test_an_only_method_is_not_asked_for(world, signed_in, monkeypatch):
    draft = world.a.start("Lamps", world.auction, [world.resource()])
    monkeypatch.setattr(analyses, "offers_for", lambda _: {"stipulated": draft.book.methods["stipulated"]})
    page = signed_in(world.a.preparer).get(reverse("submissions:add_analysis", args=[draft])).text
    assert 'type="hidden" name="offer" value="stipulated"' in page
    assert 'type="radio"' not in page


@pytest.mark.parametrize(
    ("asked", "reached"), [("/submissions/new/", "/submissions/new/"), ("//example.org/", "/resources/")]
)
def test_adding_a_resource_leads_back_to_the_page_that_needed_it(world, signed_in, asked, reached):
    path = reverse("submissions:add_resource", args=[world.a.organisation.pk, "pjm-ee"])
    form = {"name": "Lamps", "zone": "PECO", "installation_period": str(world.auction.year - 1), "version": 0}
    assert signed_in(world.a.preparer).post(f"{path}?next={asked}", form).url == reached


def test_the_home_page_folds_distant_deadlines_but_never_a_draft(world, signed_in, monkeypatch):
    monkeypatch.setattr(home, "_ALWAYS_SHOWN", 0)
    far = {"programme": "pjm-ee", "year": world.auction.year, "opens": world.auction.opens + timedelta(days=200)}
    world.a.start("Lamps", Auction.objects.create(kind="FRR", **far), [world.resource()])
    Auction.objects.create(kind="1IA", **far)
    page = signed_in(world.a.preparer).get(reverse("submissions:home")).context
    assert page["due"][-1].title == "Lamps"
    assert [each.action for each in page["later"]] == ["Not started"]
