import csv
import io
from datetime import datetime, time, timedelta
from decimal import Decimal

import openpyxl
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.calendars.eastern import EASTERN
from mvportal import clock
from mvportal.market.models import Auction
from reviews.reports.claims import Amounts, claims_in, operated_submissions, totals
from reviews.reports.review_times import reviews_of, times_by_kind
from submissions.states import State
from submissions.workflow import steps
from tests.nudges import run_nudges


def claimed(submission):
    return submission.revision.content.resources[0].claimed["nominated_mw"]


def nominated(world, by):
    claims = [each for each in claims_in(operated_submissions(world.reviewer)) if each.spec.key == "nominated_mw"]
    return [(total.name, total.amounts) for total in totals(claims, by)]


def test_every_claimed_megawatt_is_approved_reduced_denied_or_undecided(world):
    approved, denied, waiting = world.approved(), world.denied(), world.submitted()
    reduced = world.submitted(world.b, resources=[world.resource(world.b, "BGE")])
    values = {
        reduced.revision.resources.get().pk: {"nominated_mw": Decimal("0.1"), "capacity_performance_mw": Decimal(0)}
    }
    world.decided(reduced, State.APPROVED_REDUCED, reason="Too high.", values=values)
    steps.withdraw(world.submitted(), by=world.a.officer, reason="Put off.")
    world.draft()
    parts = [claimed(each) for each in (approved, denied, waiting)]
    first = Amounts(sum(parts), parts[0], denied=parts[1], undecided=parts[2])
    second = Amounts(claimed(reduced), Decimal("0.1"), claimed(reduced) - Decimal("0.1"))
    assert nominated(world, "provider") == [("Provider A", first), ("Provider B", second)]
    assert nominated(world, "zone") == [("BGE", second), ("PECO", first)]


def test_a_claim_counts_once_through_corrections_and_superseded_decisions(world):
    submission = world.denied()
    first = claimed(submission)
    draft = steps.reopen(submission, "correct", by=world.a.preparer)
    world.a.claim(draft, times=0.5)
    assert nominated(world, "zone") == [("PECO", Amounts(first, denied=first))]
    second = claimed(world.decided(world.a.submit(draft), State.APPROVED))
    assert nominated(world, "zone") == [("PECO", Amounts(second, second))]
    world.decided(draft, State.DENIED, supersedes=draft.decision_id, reason="A slip.", inadequacies={"metering": "No."})
    assert nominated(world, "zone") == [("PECO", Amounts(second, denied=second))]


def test_one_resource_in_two_auctions_is_never_added_up(world):
    resource = world.resource()
    mw = claimed(world.submitted(resources=[resource]))
    opens = world.auction.opens + timedelta(days=30)
    world.auction = Auction.objects.create(programme="pjm-ee", year=world.auction.year + 1, kind="BRA", opens=opens)
    world.submitted(resources=[resource])
    assert nominated(world, "provider") == [("Provider A", Amounts(mw, undecided=mw))] * 2


def test_review_times_run_to_the_first_decision(world):
    start = clock.today()
    quick, slow, _ = (world.submitted() for _ in range(3))
    noon = datetime.combine(start, time(12), EASTERN)
    with clock.held_at(noon + timedelta(days=10)):
        world.decided(quick, State.APPROVED)
    with clock.held_at(noon + timedelta(days=13)):
        world.decided(slow, State.APPROVED)
        world.decided(quick, State.APPROVED, supersedes=quick.decision_id, reason="Confirmed.")
        reviews = reviews_of(operated_submissions(world.reviewer))
        assert {review.received for review in reviews} == {start}
        assert [times[2:] for times in times_by_kind(reviews)] == [(2, 11.5, 13, 1, 1, 1)]


def test_exports_agree_are_whole_and_keep_names_as_text(world, signed_in, monkeypatch):
    mw = claimed(world.approved(resources=[world.a.resource("{=1+1}", "PECO", world.auction.year - 1)]))
    world.a.organisation.name = "=SUM(A1)"
    world.a.organisation.save()
    monkeypatch.setattr("calculations.workbooks.lists._SHEET_ROWS", 2)
    client = signed_in(world.reviewer)
    rows = list(csv.DictReader(io.StringIO(client.get(reverse("reports:table_csv")).getvalue().decode("utf-8-sig"))))
    assert (len(rows), rows[0]["provider"], rows[0]["approved"], rows[0]["unit"]) == (3, "'=SUM(A1)", str(mw), "MW")
    book = openpyxl.load_workbook(io.BytesIO(client.get(reverse("reports:workbook")).getvalue()))
    first = {heading.value: cell for heading, cell in zip(book["Claims"][1], book["Claims"][2], strict=True)}
    assert [(first[name].data_type, first[name].value) for name in ("provider", "resource", "approved")] == [
        ("s", "=SUM(A1)"),
        ("s", "{=1+1}"),
        ("n", float(mw)),
    ]
    assert book["Claims"].max_row + book["Claims 2"].max_row == 3 + 2
    assert client.get(reverse("reports:table_csv"), {"table": "other"}).status_code == 404


def test_the_pages_queries_do_not_grow_and_an_odd_choice_falls_back(world, signed_in):
    client, counts = signed_in(world.reviewer), []
    assert "Nothing has been submitted" in client.get(reverse("reports:overview")).text
    for provider in (world.a, world.b):
        world.approved(provider), world.submitted(provider)
        with CaptureQueriesContext(connection) as queries:
            page = client.get(reverse("reports:overview"), {"kind": "x", "value": "\0", "for": "auction-0"}).text
            client.get(reverse("reports:calendar"))
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert page.count("<svg") == 4 * 2  # Each chart is drawn wide, and again for a phone.


def test_a_large_market_is_added_up_by_a_worker_and_says_when_it_is_behind(world, signed_in, settings):
    world.approved()
    client, page = signed_in(world.reviewer), reverse("reports:overview")
    settings.ROWS_ADDED_UP_AT_ONCE = 0
    assert "Adding up the market" in client.get(page).text
    run_nudges()
    shown = client.get(page).text
    assert ("Provider A" in shown, "Newer ones" in shown) == (True, False)
    world.submitted(world.b)
    shown = client.get(page).text
    assert ("Provider B" in shown, "Newer ones" in shown) == (False, True)
    run_nudges()
    assert "Provider B" in client.get(page).text
