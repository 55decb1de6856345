"""A filing freezes the version that it used."""

from datetime import timedelta

import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.drafts.starting import start_submission
from submissions.libraries.choosing import choose_library
from submissions.libraries.selectors import chosen_for
from submissions.occasions import Occasion
from submissions.states import State
from tests.reviews.packages.support import built, named, verified
from tests.submissions.libraries.made import leaning_on, published, table


def summer_kw(dossier):
    return pytest.approx(dossier.workings[0].result.values["summer_kw"])


def test_a_newer_version_is_offered_to_a_draft_and_changes_nothing_by_itself(world, signed_in):
    first = published(world.reviewer)
    draft, sent = leaning_on(first, world), world.a.submit(leaning_on(first, world))
    findings = findings_for(Dossier.of_revision(sent.revision))
    second = published(world.reviewer, library=first.library, baseline=0.08)
    browser, analysis = signed_in(world.a.preparer), draft.analyses.get()
    assert "See what version 2 changes" in browser.get(draft.get_absolute_url()).text
    assert [each.path for each in world.a.preparer.notices.filter(key__startswith="library:")] == [
        analysis.get_absolute_url()
    ]
    assert summer_kw(Dossier.of_draft(draft)) == 40
    choosing = reverse("libraries:choose", args=[draft.reference, analysis.pk])
    assert "1 code: LED-1" in browser.get(choosing).text
    browser.post(choosing, {"version": second.pk})
    settle()
    assert summer_kw(Dossier.of_draft(draft)) == 30
    signed = Dossier.of_revision(sent.revision)
    assert (summer_kw(signed), findings_for(signed)) == (40, findings)
    with pytest.raises(Refusal, match="Only a draft"):
        choose_library(sent.analyses.get(), second, by=world.a.preparer)


def test_provider_and_reviewer_see_whose_it_is_and_what_departures_put_at_stake(world, signed_in):
    version = published(world.a.preparer)
    draft = leaning_on(version, world, own_cf=0.9)
    checking = signed_in(world.a.preparer).get(reverse("submissions:check", args=[draft.reference])).text
    sent = world.a.submit(draft)
    later = published(world.a.preparer, library=version.library, baseline=0.08)
    browser = signed_in(world.reviewer)
    for page in (checking, browser.get(reverse("reviews:workbench", args=[sent.reference])).text):
        assert "State manual, version 1" in page
        assert "Kept by the provider, Provider A" in page
        assert "At stake: 18 kW in summer and 8 kW in winter." in page
    frozen = [reverse("libraries:frozen", args=[sent.reference, 1, each.pk]) for each in (version, later)]
    assert [browser.get(path).status_code for path in (*frozen, version.get_absolute_url())] == [200, 404, 404]


def test_the_reviewer_is_told_of_an_operators_version_that_was_passed_over(world, signed_in):
    first = published(world.reviewer)
    draft = leaning_on(first, world)
    published(world.reviewer, library=first.library, baseline=0.08)
    page = signed_in(world.reviewer).get(reverse("reviews:workbench", args=[world.a.submit(draft).reference]))
    assert "Version 2 had been published when this was submitted." in page.text


def test_a_rivals_library_cannot_be_chosen(world):
    with pytest.raises(Refusal, match="that are offered"):
        choose_library(world.draft().analyses.get(), published(world.b.preparer), by=world.a.preparer)


def test_a_later_filing_starts_with_the_same_version(world):
    version = published(world.a.preparer)
    plan = world.decided(world.a.submit(leaning_on(version, world)), State.APPROVED)
    opens = world.auction.opens + timedelta(days=365)
    auction = Auction.objects.create(programme="pjm-ee", year=world.auction.year + 1, kind="BRA", opens=opens)
    kind, occasion = plan.book.kinds["updated-plan"], Occasion.of_auction(auction)
    update = start_submission(
        plan.organisation, kind, occasion, by=world.a.preparer, title="Next", based_on=plan.revision
    )
    assert chosen_for(update.analyses.get()) == version


def test_the_package_holds_the_version_and_verifies(world, tmp_path):
    plan = world.decided(world.a.submit(leaning_on(published(world.a.preparer), world)), State.APPROVED)
    members = built(plan)
    assert members[named(members, "Provider A - State manual - version 1.csv")] == table().read()
    assert verified(members, tmp_path).problems == []
