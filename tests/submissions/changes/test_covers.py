from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.template.loader import render_to_string
from django.urls import reverse

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of
from submissions.changes.covers import covers_of
from submissions.changes.panels import cover_page
from submissions.changes.wording import passages
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.drafts.claims import add_resources
from submissions.workflow import steps
from tests.nudges import run_nudges


@pytest.fixture
def correction(world):
    return steps.reopen(world.denied(), "correct", by=world.a.preparer)


def cover_of(draft):
    (cover,) = covers_of(Dossier.of_draft(draft))
    return cover


def with_other_measures(world, draft):
    rows = measures_of([draft.claims.get().resource])
    rows[0]["quantity"] += 5000
    world.a.upload_measures(draft, rows[:-1])
    world.a.claim(draft)


def test_a_first_revision_has_no_cover(world):
    assert covers_of(Dossier.of_revision(world.submitted().revision)) == []


def test_an_untouched_correction_has_no_changes(correction):
    cover = cover_of(correction)
    assert (cover.parts, cover.values, cover.measures) == ([], [], None)


def test_answers_rows_files_and_resources_are_listed(world, correction):
    rows = [{"application": "Lighting", "demand_kw": 600, "energy_mwh": 2600}]
    answers = {"metering": {"who": "A laboratory."}, "description": {"reductions": rows}}
    filing.answer_sections(correction, answers, by=world.a.preparer)
    attach(correction, "metering", [ContentFile(b"x", name="test.pdf")], by=world.a.preparer)
    add_resources(correction, [world.resource()], by=world.a.preparer)
    description, metering, resource = cover_of(correction).parts
    changed, removed = (change.passages for change in description.changes)
    assert [each.text.split()[0] for each in changed if each.change != "kept"] == ["520", "600"]
    assert [(each.change, each.text[:7]) for each in removed] == [("removed", "Cooling")]
    assert [change.passages[-1].text for change in metering.changes] == ["A laboratory.", "test.pdf"]
    assert (resource.title, resource.status) == ("Resource: Resource 2", "Added")


def test_the_reviewer_sees_values_and_measures_first(world, correction, signed_in):
    with_other_measures(world, correction)
    filing.answer_sections(correction, {"metering": {"who": "<script>"}}, by=world.a.preparer)
    world.a.submit(correction)
    client, path = signed_in(world.reviewer), reverse("reviews:workbench", args=[correction])
    assert "Waiting for a worker" in client.get(path).text
    run_nudges()
    settle()
    page = client.get(path).text
    assert page.index("Changes since revision 1") < page.index("Claimed and calculated")
    assert "1 row changed, 0 added, 1 removed and 22 unchanged" in page
    assert "&lt;script&gt;</ins>" in page
    (cover,) = covers_of(Dossier.of_revision(correction.revision))
    assert cover.values[0].difference > Decimal("0.1")
    assert len(client.get(cover.measures_path).getvalue().splitlines()) == 3
    assert correction.calculations.filter(request_json__contains="changes.measures").count() == 1


def test_the_pdf_waits_for_no_other_worker(world, correction):
    with_other_measures(world, correction)
    dossier = Dossier.of_revision(world.a.submit(correction).revision)
    template, context = cover_page(None, dossier)
    assert "1 row changed" in render_to_string(template, context | {"dossier": dossier, "paper": True})


def test_a_small_edit_is_marked_in_place_and_a_rewrite_whole():
    marked = passages("Meters are read monthly by us", "Meters are read weekly by us")
    assert [(change, text.strip()) for change, text in marked] == [
        ("kept", "Meters are read"),
        ("removed", "monthly"),
        ("added", "weekly"),
        ("kept", "by us"),
    ]
    assert passages("One of two", "Three of four") == [("removed", "One of two"), ("added", "Three of four")]
