from datetime import date

from django.urls import reverse

from programmes.pjm_ee.demo import steps
from submissions.drafts.starting import start_submission
from submissions.due import due_for
from submissions.occasions import Occasion
from tests.programmes.pjm_ee.lifecycle import YEAR, approved_plan, found, plan_draft, size


def test_an_increase_needs_its_reason_and_shows_on_the_cover(world, planned, signed_in):
    auction = steps.auction(YEAR, "1IA")
    with steps.on(auction.opens, -35):
        draft = steps.follow(world.a, planned.plan, "updated-plan", auction)
        assert found(draft) == {}
        size(world.a, draft, 12)
        assert "2.000\xa0MW above the approved 10.000" in found(draft)["increase_unexplained"].message
        for resource in (planned.east, planned.west):
            steps.say_of(world.a, draft, resource, increase_reason="More sites.")
        world.a.submit(draft)
        page = signed_in(world.reviewer).get(reverse("reviews:workbench", args=[draft])).text
    assert "Changes since the Initial M&amp;V Plan" in page
    assert "+2.000" in page


def test_an_auction_that_the_period_has_outgrown_is_refused(world, planned):
    auction = steps.auction(YEAR + 1, "3IA")
    with steps.on(auction.opens, -35):
        assert "ineligible_period" in found(steps.follow(world.a, planned.plan, "updated-plan", auction))


def test_an_update_needs_a_plan_to_update(world):
    kind, occasion = world.auction.book.kinds["updated-plan"], Occasion.of_auction(world.auction)
    by, resources = world.a.preparer, [world.resource()]
    draft = start_submission(world.a.organisation, kind, occasion, by=by, title="Lamps", resources=resources)
    assert found(draft)["nothing_to_update"].severity == "error"


def test_each_eligible_auction_is_due_once_and_starts_from_the_last_plan(world, planned):
    eligible, _ = steps.auction(YEAR + 1, "2IA"), steps.auction(YEAR + 1, "3IA")
    with steps.on(date(2022, 6, 1)):
        (due,) = (each for each in due_for(world.a.organisation) if "Updated" in each.title)
        assert (due.deadline.day, due.about) == (date(2022, 6, 20), "Lamps 1 and Lamps 2")
        assert f"based_on={planned.plan.revision_id}" in due.path
        steps.follow(world.a, planned.plan, "updated-plan", eligible)
        assert not [each for each in due_for(world.a.organisation) if "Updated" in each.title]


def test_early_installations_leave_their_resource_and_end_a_year_sooner(world):
    plan, whole = approved_plan(world.a, "PECO", year=YEAR + 1)
    auction, last = steps.auction(YEAR, "3IA"), steps.auction(YEAR + 4, "BRA")
    with steps.on(auction.opens, -35):
        early = world.a.resource("Early lamps", "PECO", YEAR - 1)
        draft = plan_draft(world.a, auction, [early], mw=3)
        for wrong, fault in (("Nothing", "no resource named"), (early.name, "are not early")):
            steps.say_of(world.a, draft, early, early_part_of=wrong)
            assert fault in found(draft)["early_completion"].message
        steps.say_of(world.a, draft, early, early_part_of=whole.name.upper())
        steps.decided(world.a.submit(draft))
    with steps.on(last.opens, -35):
        update = steps.follow(world.a, plan, "updated-plan", last)
        findings = found(update)
        assert "3.000\xa0MW above the approved 7.000" in findings["increase_unexplained"].message
        assert "end with 2025/26" in findings["early_part"].message
        assert "increase_unexplained" not in found(size(world.a, update, 7))
        assert "ineligible_period" in found(steps.follow(world.a, draft, "updated-plan", last))
