"""A site in two providers' plans, from the notice to the decision (Schedule 6 §A-1(3))."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal.demo.loading import settle as run_jobs
from mvportal.history.models import Event
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.plans import letters
from programmes.pjm_dr.plans.comparing import compare_all
from programmes.pjm_dr.plans.settling import settle
from reviews.forms import DecisionForm
from submissions.dossiers import Dossier
from submissions.due import due_for
from submissions.workflow import steps
from tests.programmes.pjm_dr.market import COLD_STORE, SAME_STORE, eastern, on, upload


def refused(code):
    return pytest.raises(Refusal, check=lambda refusal: refusal.code == code)


def numbers(plan):
    return [site.number for site in letters.contested_sites(plan)]


def approvable(plan):
    run_jobs()
    return letters.last_settlement(plan).values["approvable_mw"]


def test_nobody_is_told_or_approved_until_filing_has_closed(market):
    a, b = market.plans()
    with on("2024-06-17T23:59"):
        compare_all()
        assert numbers(a) == numbers(b) == []
        with refused("filing_open"):
            market.decide(a)
    with on("2024-06-18T02:00"):
        with refused("comparing"):
            market.decide(a)
        compare_all()
        compare_all()
        [due] = due_for(market.a.organisation)
    assert (numbers(a), numbers(b), due.deadline.day) == ([1], [2], date(2024, 7, 8))
    assert "July 8, 2024" in market.a.preparer.notices.get(subject__contains="another provider").body


@pytest.mark.parametrize(
    ("letter_a", "letter_b", "left"),
    [(True, None, [5.5, 5]), (None, None, [4, 5]), (True, True, [4, 5]), (False, True, [4, 6.4])],
    ids=["one letter wins", "no letter", "letters to both", "a rejected letter is none"],
)
def test_only_a_lone_letter_keeps_the_site(market, letter_a, letter_b, left):
    a, b = market.contest()
    with on("2024-07-08T23:59"):
        for plan, provider, number, accepted in ((a, market.a, 1, letter_a), (b, market.b, 2, letter_b)):
            if accepted is not None:
                market.support(plan, provider, number, accepted=accepted)
    with on("2024-07-09T09:00"):
        settle(market.auction, by=market.reviewer)
    assert [approvable(a), approvable(b)] == pytest.approx(left)


def test_the_decision_cannot_approve_a_site_that_was_lost(market):
    a, b = market.contest()
    with on("2024-07-01T10:00"):
        letter = market.support(a, market.a, 1, accepted=None)
        with refused("letters_unread"):
            settle(market.auction, by=market.reviewer)
        letters.assess(letter, accepted=True, by=market.reviewer)
        with refused("letters_open"):
            settle(market.auction, by=market.reviewer)
        with refused("sites_unsettled"):
            market.decide(a)
        with refused("has_letter"):
            letters.concede(a, [1], by=market.a.preparer)
        letters.concede(b, [2], by=market.b.preparer)
        with refused("conceded"):
            letters.file_letter(b, [2], upload(), by=market.b.preparer)
        assert due_for(market.a.organisation) == due_for(market.b.organisation) == []
        settle(market.auction, by=market.reviewer)
        with refused("sites_lost"):
            market.decide(b)
        form = DecisionForm(Dossier.of_revision(b.revision), b.revision)
        assert [row["field"].initial for row in form.value_rows()] == [5, 5]
        values = {market.b.resource("PECO").pk: {"nominated_mw": Decimal(5), "existing_mw": Decimal(5)}}
        assert market.decide(b, "approved_reduced", values=values, reason="A site was lost.").approves
        assert market.decide(a).values.get(key="nominated_mw").approved == Decimal("5.5")


def test_a_letter_counts_by_when_it_arrived(market):
    a, _ = market.contest()
    with on("2024-07-09T00:00"):
        with refused("deadline_passed"):
            letters.file_letter(a, [1], upload(), by=market.a.preparer)
        with refused("not_contested"):
            letters.file_letter(a, [1, 2], upload(), by=market.a.preparer, at=eastern("2024-07-08T23:59"))
        letters.file_letter(a, [1], upload(), by=market.a.preparer, at=eastern("2024-07-08T23:59"))
    assert letters.contested_sites(a).get().awaits_assessment


def test_a_letter_assessed_again_must_be_settled_again(market):
    a, _ = market.contest()
    with on("2024-07-01T10:00"):
        letter = market.support(a, market.a, 1)
    with on("2024-07-09T09:00"):
        settle(market.auction, by=market.reviewer)
        with refused("nothing_to_settle"):
            settle(market.auction, by=market.reviewer)
        letters.assess(letter, accepted=False, by=market.reviewer, reason="It is for another year.")
        with refused("sites_unsettled"):
            market.decide(a)
        assert [each.revision for each in settle(market.auction, by=market.reviewer)] == [a.revision]
    assert approvable(a) == 4


@pytest.mark.parametrize(("settled", "left"), [(False, []), (True, [1])])
def test_a_withdrawal_frees_the_site_only_before_it_is_settled(market, settled, left):
    a, b = market.contest()
    with on("2024-07-09T09:00"):
        if settled:
            settle(market.auction, by=market.reviewer)
        steps.withdraw(b, by=market.b.officer, reason="Not offering.")
        compare_all()
    assert numbers(a) == left


def test_a_later_auction_does_not_reopen_an_earlier_approval(market):
    with on("2024-06-10T10:00"):
        early = market.a.submit(market.a.plan(market.auction, [COLD_STORE]))
    with on("2024-06-20T10:00"):
        compare_all()
        market.decide(early)
    later = Auction.objects.create(programme="pjm-dr", year=market.auction.year, kind="1IA", opens=date(2025, 9, 10))
    with on("2025-08-01T10:00"):
        late = market.b.submit(market.b.plan(later, [SAME_STORE]))
    with on("2025-08-20T10:00"):
        compare_all()
    assert (numbers(early), numbers(late)) == ([], [1])


def test_a_provider_learns_nothing_of_its_competitor(market, signed_in):
    a, b = market.contest()
    with on("2024-07-01T10:00"):
        market.support(a, market.a, 1)
        letters.file_letter(b, [2], upload(b"Theirs", "rival-letter.txt"), by=market.b.preparer)
        theirs = letters.contested_sites(b).get().letters.get()
        letters.assess(theirs, accepted=True, by=market.reviewer)
        settle(market.auction, by=market.reviewer)
        run_jobs()
        client = signed_in(market.a.officer)
        paths = [reverse("pjm_dr:sites", args=[a]), reverse("pjm_dr:overview"), a.get_absolute_url()]
        seen = [client.get(path).text for path in paths]
        assert client.get(reverse("pjm_dr:letter", args=[a, theirs.file_id])).status_code == 404
    seen += [notice.subject + notice.body for notice in market.a.officer.notices.all()]
    seen += [event.summary + event.detail_json for event in Event.objects.filter(chain=a.chain)]
    assert "Not kept" in seen[0]
    secrets = ["Provider B", b.reference, "name for it", "Forge", "1,400", "rival-letter", theirs.file_id]
    assert [word for word in secrets if word in "".join(seen)] == []


def test_the_pages_take_no_more_queries_for_more_sites(market, signed_in):
    sites = [data.site(f"=Plant {number}", f"{number} Plant Road", f"7{number}", 100) for number in range(12)]
    a, b = market.contest(sites_a=sites, sites_b=sites)
    pages = [(market.a.officer, reverse("pjm_dr:sites", args=[a]))]
    pages += [(market.reviewer, reverse("pjm_dr:auction", args=[market.auction.pk]))]

    def counts():
        for user, path in pages:
            client = signed_in(user)
            with CaptureQueriesContext(connection) as queries:
                assert ">=Plant 11" in client.get(path).text
            yield len(queries)

    with on("2024-07-01T10:00"):
        letters.file_letter(a, [1], upload(), by=market.a.preparer)
        before = list(counts())
        letters.file_letter(a, range(1, 13), upload(), by=market.a.preparer)
        letters.file_letter(b, range(1, 13), upload(), by=market.b.preparer)
        assert list(counts()) == before
    assert max(before) < len(sites) * 2
