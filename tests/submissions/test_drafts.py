import pytest
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mvportal.refusals import Refusal, Stale
from submissions.demo import data
from submissions.drafts.analyses import add_analysis
from submissions.drafts.attachments import attach, set_options
from submissions.drafts.claims import add_resources
from submissions.drafts.sections import rename, save_section, section_of
from submissions.resources import change_resource, delete_resource


@pytest.fixture
def draft(world):
    return world.a.start("Plan", world.auction, [world.resource()])


def section_page(draft, key):
    return reverse("submissions:section", args=[draft, key])


def saved(draft, key):
    return draft.sections.get(key=key).answers


def test_an_answer_that_cannot_be_read_loses_none_of_the_others(world, draft, signed_in):
    typed = {"version": 0, "peak_load_contribution_mw": "1,50", "equipment": "Lamps"}
    upload = SimpleUploadedFile("design.pdf", b"%PDF")
    page = signed_in(world.a.preparer).post(section_page(draft, "notice-of-intent"), typed | {"uploads": upload})
    assert 'href="#field-peak_load_contribution_mw"' in page.text
    assert 'value="1,50"' in page.text
    assert saved(draft, "notice-of-intent")["equipment"] == "Lamps"
    assert draft.attachments.get().name == "design.pdf"


def test_the_second_editor_is_shown_the_first_ones_answer_and_keeps_their_own(world, draft, signed_in):
    page = section_page(draft, "equipment")
    signed_in(world.a.officer).post(page, {"version": 0, "history": "From 1998"})
    clash = signed_in(world.a.preparer).post(page, {"version": 0, "history": "From 2004"})
    assert all(words in clash.text for words in ("Officer A saved other answers", "From 1998", "From 2004"))
    assert saved(draft, "equipment")["history"] == "From 1998"
    signed_in(world.a.preparer).post(page, clash.context["form"].data)
    assert saved(draft, "equipment")["history"] == "From 2004"


def test_a_table_keeps_its_rows_in_order_and_names_a_bad_cell(world, draft, signed_in):
    rows = {f"activities-{number}-activity": f"Step {number}" for number in (1, 2, 10)} | {"activities-3-activity": ""}
    client, page = signed_in(world.a.preparer), section_page(draft, "schedule")
    assert "Row 2, Starts" in client.post(page, rows | {"version": 0, "activities-2-starts": "01/02/2030"}).text
    client.post(page, rows | {"version": 1})
    assert [row["activity"] for row in saved(draft, "schedule")["activities"]] == ["Step 1", "Step 2", "Step 10"]


@pytest.mark.parametrize(
    "answers",
    [{"nonsense": 1}, {"peak_load_contribution_mw": "NaN"}, {"peak_load_contribution_mw": -1}, {"equipment": ["a"]}],
)
def test_a_service_holds_any_caller_to_the_questions(world, draft, answers):
    with pytest.raises(Refusal) as refusal:
        save_section(draft, section_of(draft, "notice-of-intent"), answers, by=world.a.preparer, version=0)
    assert refusal.value.field in answers


def test_what_was_typed_stays_when_the_draft_was_sent_meanwhile(world, signed_in):
    plan = world.submitted()
    page = signed_in(world.a.preparer).post(section_page(plan, "equipment"), {"version": 1, "history": "Too late"})
    assert "Only a draft can be changed" in page.text
    assert "Too late" in page.text
    assert saved(plan, "equipment")["history"] != "Too late"


def test_a_corrected_file_replaces_the_old_one_and_is_read_the_same_way(world, draft):
    analysis = add_analysis(draft, "metered", draft.claims.get(), by=world.a.preparer)

    def upload(name, **options):
        return attach(
            draft, "baseline", [ContentFile(name.encode(), name)], by=world.a.preparer, analysis=analysis, **options
        )

    first = upload("a.csv", options={"timezone": "Etc/GMT+5"})
    upload("b.csv", replacing=first)
    assert list(analysis.attachments.values_list("name", "options")) == [("b.csv", {"timezone": "Etc/GMT+5"})]
    with pytest.raises(Stale):
        upload("c.csv", replacing=first)


def test_a_provider_cannot_point_a_calculation_at_another_file(world):
    draft = world.draft()
    set_options(draft.attachments.get(), {"path": "../../secret-key"}, by=world.a.preparer)
    assert draft.analyses.get().calculation.request["measures"][0]["path"].endswith("/measures.csv")


def test_an_upload_comes_back_unchanged_as_an_attachment_under_a_safe_name(world, draft, signed_in):
    page = b"<script>alert(1)</script>"
    (upload,) = attach(draft, "equipment", [ContentFile(page, 'x\r\n"é".html')], by=world.a.preparer)
    response = signed_in(world.a.officer).get(reverse("submissions:file", args=[draft, upload.pk]))
    assert b"".join(response.streaming_content) == page
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''x%20%20_%C3%A9_.html"


def test_uploading_through_the_page_calculates_and_shows_progress(world, draft, signed_in):
    analysis = add_analysis(draft, "metered", draft.claims.get(), by=world.a.preparer)
    files = {
        slot: SimpleUploadedFile(f"{slot}.csv", data.meter_csv(year))
        for slot, year in (("baseline", 2022), ("reporting", 2023))
    }
    page = signed_in(world.a.preparer).post(analysis.get_absolute_url(), {"version": 0, **files}, follow=True)
    assert "Waiting for a worker" in page.text


def test_a_rivals_resource_cannot_be_claimed(world, draft):
    with pytest.raises(Refusal, match="your own resources"):
        add_resources(draft, [world.resource(world.b)], by=world.a.preparer)


def test_names_are_distinct_within_a_provider_only(world):
    period = world.auction.year - 1
    assert world.a.resource("Café lamps", "pe", period).zone == "PECO"
    assert world.b.resource("Café lamps", "PECO", period).pk
    with pytest.raises(Refusal, match=r"already have.*§1\.3"):
        world.a.resource(" CAFÉ  LAMPS", "BGE", period)


def test_a_resource_changes_until_it_is_submitted_and_its_drafts_follow(world):
    resource = world.resource()
    draft = world.draft(resources=[resource])
    change_resource(resource, by=world.a.preparer, version=1, zone="BGE")
    assert draft.analyses.get().calculation.request["resources"][0]["zone"] == "BGE"
    world.a.submit(draft)
    with pytest.raises(Refusal, match="cannot change"):
        change_resource(resource, by=world.a.preparer, version=2, zone="PPL")
    with pytest.raises(Refusal, match="cannot be deleted"):
        delete_resource(resource, by=world.a.preparer)


def test_a_colleagues_title_is_shown_before_it_is_replaced(world, draft, signed_in):
    client, path = signed_in(world.a.preparer), reverse("submissions:rename", args=[draft])
    typed = {"title": "Mine", "replaces": client.get(path).context["form"]["replaces"].value()}
    rename(draft, "Theirs", by=world.a.officer)
    clash = client.post(path, typed)
    assert "renamed this to “Theirs”" in clash.text
    assert clash.context["form"]["title"].value() == "Mine"
    client.post(path, typed | {"replaces": clash.context["form"]["replaces"].value()})
    draft.refresh_from_db()
    assert draft.title == "Mine"
