import io

import docx
import pytest
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from submissions.dossiers import Dossier
from submissions.drafts.sections import answers_to, save_section, section_of
from submissions.drafts.starting import start_submission
from submissions.own_plans.selectors import own_plan_of, proposed_for
from submissions.own_plans.services import cite, upload_plan
from submissions.standing.services import save_standing_answers
from submissions.states import State
from tests.pdfs import pdf_of
from tests.reviews.packages.support import built, verified

PDF = pdf_of(
    "1 Purpose and objectives\nWe aim to cut the summer peak by 14.2 MW within two years.",
    "2 Energy code\nThe state has adopted the 2021 IECC as its building code.",
    "",
)


def read(draft, content, user, name="plan.pdf"):
    upload_plan(draft, ContentFile(content, name), by=user)
    settle()
    return own_plan_of(draft)


def answer(draft, key, user, **answers):
    section = section_of(draft, key)
    save_section(draft, section, answers, by=user, version=answers_to(draft, section).version)


def test_a_plan_goes_from_proposals_to_the_reviewer_the_package_and_the_next_plan(world, signed_in, tmp_path):
    draft, client = world.draft(), signed_in(world.a.preparer)
    answer(draft, "description", world.a.preparer, goals=None, standards=None)
    before, own = Dossier.of_draft(draft), reverse("own_plans:page", args=[draft])
    assert "Waiting for a worker" in client.post(own, {"file": SimpleUploadedFile("plan.pdf", PDF)}, follow=True).text
    settle()
    assert "No text was found on page 3" in client.get(own).text
    assert Dossier.of_draft(draft).sha256 == before.sha256, "An upload answers nothing, and is not filed."
    assert (before.content.format, "cited" in before.content.as_text()) == (1, False)
    plan = own_plan_of(draft)
    assert "peak_load_contribution_mw" not in proposed_for(plan, section_of(draft, "notice-of-intent"))

    path = reverse("submissions:section", args=[draft, "description"])
    page = client.get(path)
    goals, standards = (page.context["aid"].proposed[key][0].passage for key in ("goals", "standards"))
    assert (goals.heading, standards.pages, goals.text in page.text) == ("1 Purpose and objectives", "2", True)
    given = {"version": 0, "goals": goals.text}
    assert "has pages 1 to 3" in client.post(path, given | {f"pages-{plan.pk}-standards": "2-4"}).text
    assert client.post(path, given | {f"pages-{plan.pk}-standards": "p. 2–3"}).status_code == 302

    world.a.submit(draft)
    workbench = signed_in(world.reviewer).get(reverse("reviews:workbench", args=[draft])).text
    images = [reverse("own_plans:cited_image", args=[draft, 1, number]) for number in (1, 2)]
    assert ("See pages 2–3 of plan.pdf." in workbench, [each in workbench for each in images]) == (True, [False, True])
    assert [client.get(each).status_code for each in images] == [404, 200]

    members = built(world.decided(draft, State.APPROVED))
    assert (draft.revision.content.format, PDF in members.values(), verified(members, tmp_path).verified) == (
        2,
        True,
        True,
    )
    kind = draft.book.kinds["updated-plan"]
    copy = start_submission(
        draft.organisation, kind, draft.occasion, by=world.a.preparer, title="Next", based_on=draft.revision
    )
    assert Dossier.of_draft(copy).content.given("description")["standards"] == "See pages 2–3 of plan.pdf."
    upload_plan(copy, ContentFile(b"another", "new.pdf"), by=world.a.preparer)
    assert Dossier.of_draft(copy).content.given("description")["standards"] is None


def test_what_has_no_text_is_told_why(world):
    draft, user = world.a.start("Plan", world.auction, []), world.a.preparer
    unread = [read(draft, each, user).problem for each in (b"plain words", b"PK\3\4 and no more")]
    scan = read(draft, pdf_of("", "Scanned 01/02"), user)
    assert [*unread, scan.problem, scan.proposals] == ["unsupported", "damaged", "scan", {}]
    cite(scan, section_of(draft, "description"), "goals", [2], by=user)
    with pytest.raises(Refusal, match="answered in prose"):
        cite(scan, section_of(draft, "notice-of-intent"), "peak_load_contribution_mw", [2], by=user)


def test_a_draft_downloads_as_pdf_and_word_and_the_word_file_can_be_brought_back(world, signed_in):
    draft, user = world.draft(), world.a.preparer
    answer(draft, "description", user, goals="Fewer <watts> & less\x0b waste.")
    client = signed_in(user)
    client.post(reverse("draft_copies:order", args=[draft]))
    settle()
    paths = [reverse("draft_copies:file", args=[draft, each]) for each in ("pdf", "docx")]
    assert all(each in client.get(draft.get_absolute_url()).text for each in paths)
    pdf, word = (b"".join(client.get(each).streaming_content) for each in paths)
    assert "Draft, not submitted" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert docx.Document(io.BytesIO(word)).tables[0].cell(1, 1).text == "Nominated EE Value"

    proposed = proposed_for(read(draft, word, user, "draft.docx"), section_of(draft, "description"))
    assert proposed["goals"][0].passage.text == "Fewer <watts> & less waste."
    answer(draft, "description", user, goals="Changed")
    assert paths[0] not in client.get(draft.get_absolute_url()).text


def test_standing_answers_start_a_new_draft_and_are_offered_to_an_old_one(world, signed_in):
    old, client = world.draft(), signed_in(world.a.preparer)
    suggested = client.get(reverse("standing:page", args=[old.organisation_id])).context["form"].initial
    assert suggested["quality_assurance"] == old.sections.get(key="metering").answers["quality"]
    standing = {"quality_assurance": "Two engineers sign.", "contact_name": "The M&V desk"}
    save_standing_answers(old.organisation, standing, by=world.a.officer, version=0)
    new, rivals = (each.start("New", world.auction, []) for each in (world.a, world.b))
    content = Dossier.of_draft(new).content
    assert [content.given("metering")["quality"], content.given("company")["contact_name"]] == [*standing.values()]
    assert Dossier.of_draft(rivals).content.given("metering")["quality"] is None
    page = client.get(reverse("submissions:section", args=[old, "metering"]))
    assert "Two engineers sign." in page.text
    assert page.context["form"]["quality"].value() == suggested["quality_assurance"]
