import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.history.models import Event
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.assignment import assign
from reviews.audits.fieldwork import sample_of
from reviews.double_claims import guards, selectors
from reviews.double_claims.models import Match, Register
from reviews.double_claims.resolving import ask_provider, matches_path, resolve
from reviews.double_claims.searching import search
from submissions.demo.data import measures_csv
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.states import State
from submissions.workflow import steps
from tests.reviews.audits.support import drawn

SITE = {"address": "77 Quarry Road", "account": "8800412", "measure": "Chiller", "installation_date": "2028-07-01"}
SITE |= {"quantity": 10, "baseline_kw": 30, "installed_kw": 10, "summer_cf": 0.5, "winter_cf": 0, "in_service_rate": 1}
"""100 kW in summer."""
THEIRS = SITE | {"address": "77 QUARRY RD", "site": "Rival's name for it"}


@pytest.fixture
def contest(world, filed):
    return filed(world.b, THEIRS), filed(world.a, SITE)


def settle_all(world, submission, outcome):
    revision = submission.revision
    return resolve(revision, revision.matches.all(), by=world.reviewer, outcome=outcome, note="The agreements show it.")


def text_of(response):
    assert response.status_code == 200
    return (b"".join(response.streaming_content) if response.streaming else response.content).decode("utf-8-sig")


def address(name, submission):
    return reverse(f"double_claims:{name}", args=[submission.reference, 1])


def test_both_sides_get_the_match_once_however_often_the_search_runs(world, contest, signed_in):
    Register.objects.update(searched_at=None)
    for submission in contest:
        search(submission.revision, lambda share, doing: None)
    for submission in contest:
        match = submission.revision.matches.get()
        assert (match.relation, match.confidence, match.kw, match.row["row"]) == ("rival", 3, 100, 5)
        assert world.reviewer.notices.filter(path=matches_path(submission.revision)).exists()
    assert "0.100 MW" in text_of(signed_in(world.reviewer).get(reverse("reviews:workbench", args=[contest[1]])))


def test_a_row_with_two_matches_is_at_stake_once(world, filed):
    filed(world.b, THEIRS)
    matches = filed(world.a, SITE, SITE).revision.matches.all()
    assert (matches.count(), list(selectors.stakes(matches).values())) == (3, [(2, 0.2, 0)])


def test_the_search_waits_for_a_calculation_that_ends_after_submitting(world, drafted):
    draft = drafted(world.a)
    analysis, rows = draft.analyses.get(), measures_of([draft.claims.get().resource])
    upload = ContentFile(measures_csv([*rows, rows[0]]), name="again.csv")
    attach(draft, "measures", [upload], by=world.a.preparer, analysis=analysis, replacing=analysis.attachments.all())
    revision = world.a.submit(draft).revision
    assert selectors.search_job(revision) is None
    settle()
    assert revision.matches.get().relation == "within"


def test_a_resource_in_its_next_year_is_no_match_but_its_sites_in_a_later_period_are(world, filed):
    resource, year = world.resource(), world.auction.year + 1
    later = Auction.objects.create(programme="pjm-ee", year=year, kind="BRA", opens=world.auction.opens + timedelta(9))
    filed(world.a, SITE, resource=resource)
    assert not filed(world.a, SITE, resource=resource, auction=later).revision.matches.exists()
    moved = filed(world.a, SITE, resource=world.resource(period=year - 1), auction=later)
    assert {match.relation for match in moved.revision.matches.all()} == {"moved"}


def test_approval_waits_for_a_resolution_and_leaves_out_what_does_not_count(world, contest):
    theirs, ours = contest
    with pytest.raises(Refusal, match="Resolve 1 certain or likely match "):
        world.decided(ours, State.APPROVED)
    settle_all(world, ours, "disallowed")
    with pytest.raises(Refusal, match="Approve it reduced"):
        world.decided(ours, State.APPROVED)
    (resource,) = ours.revision.content.resources
    left = resource.claimed["nominated_mw"] - Decimal("0.1")
    values = {"nominated_mw": left, "capacity_performance_mw": min(left, resource.claimed["capacity_performance_mw"])}
    world.decided(ours, State.APPROVED_REDUCED, reason="Row 5 lacks authority.", values={resource.id: values})
    settle_all(world, theirs, "stands")
    assert world.decided(theirs, State.APPROVED).state == State.APPROVED


def test_no_approval_overtakes_the_search(world, drafted, monkeypatch):
    submission = world.a.submit(drafted(world.a, SITE, SITE))
    with pytest.raises(Refusal, match="Resolve 1"):
        world.decided(submission, State.APPROVED)
    monkeypatch.setattr(guards, "ROWS_SEARCHED_AT_ONCE", 4)
    with pytest.raises(Refusal, match="has not finished"):
        world.decided(submission, State.APPROVED)


def test_a_match_lapses_with_the_other_claim_and_is_back_with_it(world, contest):
    theirs, ours = contest
    world.decided(theirs, State.DENIED, inadequacies={"metering": "Too brief."})
    assert not selectors.matches_of(ours.revision).exists()
    settle_all(world, theirs, "stands")
    world.decided(theirs, State.APPROVED, supersedes=theirs.decision_id, reason="It was long enough.")
    assert selectors.matches_of(ours.revision).count() == 1


def test_a_resolution_holds_for_the_next_revision_but_not_for_a_further_copy(world, filed):
    submission = filed(world.a, SITE, SITE)
    resolution = settle_all(world, submission, "distinct")
    world.decided(submission, State.DENIED, inadequacies={"metering": "Too brief."})
    draft = steps.reopen(submission, "correct", by=world.a.preparer)
    (row, *_) = measures_of([draft.claims.get().resource])
    world.a.upload_measures(draft, [row | SITE] * 3)
    world.a.claim(draft)
    revision = world.a.submit(draft).revision
    settle()
    assert [match.resolution for match in revision.matches.order_by("position")] == [resolution, None]


def test_a_provider_learns_only_its_own_rows_and_only_when_asked(world, contest, signed_in):
    theirs, ours = contest
    client, revision = signed_in(world.a.officer), ours.revision

    def all_it_reads():
        paths = [ours.get_absolute_url(), revision.get_absolute_url(), address("rows", ours), address("rows_csv", ours)]
        kept = [*Event.objects.filter(chain=ours.chain).values(), *world.a.officer.notices.values()]
        return (
            " ".join(text_of(client.get(path)) for path in paths)
            + str(kept)
            + str(getattr(ours.decision, "findings", ""))
        )

    assert not [word for word in ("Quarry", "asked about 1", "claimed twice") if word in all_it_reads()]
    with pytest.raises(Refusal, match="Take out “Provider B”"):
        ask_provider(revision, revision.matches.all(), by=world.reviewer, question="Does provider b own these?")
    ask_provider(revision, revision.matches.all(), by=world.reviewer, question="Send the agreement.")
    settle_all(world, ours, "stands")
    world.decided(ours, State.APPROVED)
    read = all_it_reads()
    assert "77 Quarry Road" in read
    assert not [word for word in ("QUARRY", "Rival", "Provider B", theirs.reference, "agreements show") if word in read]
    with pytest.raises(PermissionDenied):
        resolve(revision, revision.matches.all(), by=world.a.officer, outcome="distinct", note="Trust us.")


def test_a_reviewer_is_warned_not_to_name_the_rival_wherever_the_provider_will_read(world, contest, signed_in):
    client = signed_in(world.reviewer)
    for submission, warned in ((contest[1], True), (world.submitted(), False)):
        for page in ("reviews:workbench", "reviews:decide"):
            assert ("Do not name that provider" in client.get(reverse(page, args=[submission])).text) is warned


def test_an_independent_reviewer_neither_sees_nor_judges_what_is_not_assigned(world, contest, signed_in):
    theirs, ours = contest
    firm = accounts.account(
        "firm", "Firm", Role.REVIEWER, accounts.organisation("F", Organisation.Kind.INDEPENDENT, "pjm-ee")
    )
    assign(ours, firm, by=world.reviewer)
    with pytest.raises(Refusal, match="both claims"):
        resolve(ours.revision, Match.objects.all(), by=firm, outcome="distinct", note="A guess.")
    settle_all(world, ours, "stands")
    paths = [f"{address('matches', ours)}?show=all", address("matches_csv", ours)]
    for user, sees in ((firm, False), (world.reviewer, True)):
        for text in [text_of(signed_in(user).get(path)) for path in paths]:
            assert "77 Quarry Road" in text
            assert {word in text for word in ("QUARRY", "Provider B", theirs.reference, "agreements show")} == {sees}


def test_the_page_resolves_all_that_it_showed_and_its_queries_do_not_grow(world, filed, signed_in):
    client, counts = signed_in(world.reviewer), []
    for copies in (2, 40):
        submission = filed(world.a, *[SITE | {"account": f"77{copies}1", "address": "", "site": "=1+1"}] * copies)
        with CaptureQueriesContext(connection) as queries:
            client.get(address("matches", submission))
        counts.append(len(queries))
    assert counts[0] == counts[1]
    matches = submission.revision.matches.order_by("pk")
    sent = {"everything": "on", "newest": matches[37].pk, "outcome": "distinct"}
    assert "Say what shows this" in text_of(client.post(address("matches", submission), sent))
    client.post(address("matches", submission), sent | {"note": "One row a floor."})
    rows = list(csv.DictReader(io.StringIO(text_of(client.get(address("matches_csv", submission))))))
    assert sorted(row["note"] for row in rows) == ["", *["One row a floor."] * 38]
    assert {row["site"] for row in rows} == {"'=1+1"}


def test_the_provider_sees_its_evidence_before_submitting_as_a_share_of_the_claim(world, drafted, signed_in):
    draft = drafted(world.a, SITE | {"rights_document": "", "state": "OH"})
    world.a.claim(draft, times=2)
    (line,) = Dossier.of_draft(draft).lines
    rows_mw, claimed = line.figures[0].calculated, float(line.figures[0].claimed)
    page = text_of(signed_in(world.a.preparer).get(reverse("submissions:check", args=[draft])))
    assert f">{int(100 * (rows_mw - 0.1) / claimed)}%<" in page
    assert "1 row in a state that the zone does not serve: 0.100 MW" in page
    gaps = reverse("double_claims:gaps", args=[draft, draft.analyses.get().calculation_id])
    assert [row["row"] for row in csv.DictReader(io.StringIO(text_of(signed_in(world.a.preparer).get(gaps))))] == ["5"]
    assert signed_in(world.reviewer).get(gaps).status_code == 404


def test_only_the_operator_sees_a_factor_beside_other_providers(world, filed, signed_in):
    for number in range(3):
        filed(world.b, SITE | {"account": f"9100{number}", "address": ""})
    ours = filed(world.a, SITE | {"summer_cf": 0.95})
    firm = accounts.account(
        "firm", "Firm", Role.REVIEWER, accounts.organisation("F", Organisation.Kind.INDEPENDENT, "pjm-ee")
    )
    assign(ours, firm, by=world.reviewer)
    pages = [text_of(signed_in(user).get(reverse("reviews:workbench", args=[ours]))) for user in (world.reviewer, firm)]
    assert ["far from other providers" in page for page in pages] == [True, False]


def test_an_audit_does_not_sample_what_was_disallowed(world, contest):
    _, ours = contest
    settle_all(world, ours, "disallowed")
    left = {ours.claims.get().resource_id: dict.fromkeys(("nominated_mw", "capacity_performance_mw"), Decimal("0.01"))}
    world.decided(ours, State.APPROVED_REDUCED, reason="One site is another's.", values=left)
    assert sample_of(drawn(world, ours))["population"] == 3


def test_of_two_who_resolve_at_once_the_second_is_shown_the_first_and_keeps_their_note(world, filed, signed_in):
    submission, client = filed(world.a, SITE, SITE), signed_in(world.reviewer)
    path = address("matches", submission)
    drawn = client.get(path).context["form"].initial
    mine = drawn | {"everything": "on", "outcome": "distinct", "note": "Two floors."}
    client.post(path, mine | {"outcome": "disallowed", "note": "One invoice."})

    clash = client.post(path, mine)
    assert all(words in clash.text for words in ("has just resolved", "One invoice.", "Two floors.</textarea>"))
    again = mine | {"seen": clash.context["form"]["seen"].value()}
    assert [client.post(path, again).status_code for _ in range(2)] == [302, 302]
    assert [each.note for each in submission.revision.resolutions.order_by("pk")] == ["One invoice.", "Two floors."]
