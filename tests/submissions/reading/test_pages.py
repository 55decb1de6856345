"""An upload's page, from the first question to a result."""

import csv
import io
import json
import re
import zipfile

import pytest
import xlsxwriter
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.readers.sources import QUESTIONS, Source
from calculations.records.mappings import MAPPED
from mvportal.demo.loading import settle
from mvportal.jobs.models import Job
from mvportal.refusals import Refusal, Stale
from programmes.pjm_ee.demo import studies
from programmes.pjm_ee.demo.accounts import measures_of
from submissions.demo import data, filing
from submissions.reading import jobs, services
from submissions.reading.models import Reading
from submissions.reading.options import ASKED, options_in_words
from submissions.workflow import steps

HOURS = [f"07/{day}/2024 {hour:02}:00" for day in (15, 16) for hour in range(24)]


def meter(heading="kWh", values=None):
    return data.as_csv(["Time", heading], zip(HOURS, values or [10, 14] * 24, strict=True))


class Desk:
    def __init__(self, client, world, offer, slot, name, content, provider=None, **inputs):
        self.client, provider = client, provider or world.a
        self.user, self.resource = provider.preparer, world.resource(provider)
        client.force_login(self.user)
        self.draft = provider.start("Plan", world.auction, [self.resource])
        files = {slot: (name, content(self.resource) if callable(content) else content)}
        resource = None if offer == "stipulated" else self.resource
        self.analysis = filing.calculate_with(self.draft, offer, resource, by=self.user, files=files, inputs=inputs)
        self.path = self.url("page")

    @property
    def attachment(self):
        return self.analysis.attachments.first()

    @property
    def result(self):
        settle()
        self.analysis.refresh_from_db()
        return self.analysis.calculation.result

    def url(self, name, *more):
        return reverse(f"reading:{name}", args=[self.draft.reference, self.attachment.pk, *more])

    def open(self, path=None):
        """As a browser does, which sends the page's order for what is lacking."""
        for _ in range(4):
            settle()
            page = self.client.get(path or self.path, follow=True)
            if not (order := re.search(r'hx-post="([^"]+/retry/)"', page.text)):
                break
            self.client.post(order[1])
        return page

    def save(self, **answers):
        """As a browser does: with every field as it was shown."""
        shown = {field.name: field.value() or "" for field in self.open().context["form"]}
        return self.client.post(self.path, shown | {name: json.dumps(each) for name, each in answers.items()})

    def copy(self):
        return b"".join(self.client.get(self.url("copy", self.open().context["copy"].pk)).streaming_content)

    def replace(self, name, content):
        sent = {"new-version": services.version_of(self.attachment), "new-file": SimpleUploadedFile(name, content)}
        return self.client.post(self.url("replace"), sent, follow=True)


@pytest.fixture
def desk(client, world):
    return lambda *arguments, **more: Desk(client, world, *arguments, **more)


@pytest.fixture
def with_meter(desk):
    return lambda content, name="usage.csv": desk("metered", "baseline", name, content)


def tracking_sheet(resource):
    return studies.tracking_sheet(measures_of([resource]))


def test_every_option_of_a_source_has_a_question():
    set_by_the_portal = {"path", "mapping_name", "meters", *MAPPED}
    assert set(ASKED) | set_by_the_portal == set(Source.model_fields) >= set(QUESTIONS.values())


def test_a_meter_file_shows_what_was_understood_before_the_other_inputs_are_there(with_meter):
    at = with_meter(meter())
    page = at.open()
    facts = dict(page.context["upload"].facts)
    assert (facts["Rows"], facts["Interval"], facts["Total delivered"]) == ("48", "60 minutes", "576.00\u00a0kWh")
    assert facts["Clock"].endswith("(assumed)")
    assert facts["First reading"].startswith("July 15, 2024")
    assert {"timezone", "stamp"} <= set(page.context["form"].assumed)
    assert "<svg" in page.text
    assert "576.00" in at.open(at.analysis.get_absolute_url()).text


def test_a_question_has_choices_and_its_answer_changes_the_reading(with_meter):
    at = with_meter(meter("Reading"))
    form = at.open().context["form"]
    assert form.asked == ["unit"]
    assert [label for _, label in form.fields["unit"].choices][:3] == ["Wh", "kWh", "MWh"]
    at.save(unit="MWh")
    assert at.attachment.options == {"unit": "MWh"}
    assert dict(at.open().context["upload"].facts)["Total delivered"] == "576,000.00\u00a0kWh"
    at.save(timezone="Etc/GMT+5")
    assert at.attachment.options == {"unit": "MWh", "timezone": "Etc/GMT+5"}


def test_the_sheets_of_a_workbook_are_offered(with_meter):
    book = io.BytesIO()
    with xlsxwriter.Workbook(book) as workbook:
        for name, kwh in (("North", 1), ("<b>South", 2)):
            sheet = workbook.add_worksheet(name)
            sheet.write_column(0, 0, ["Time", *HOURS])
            sheet.write_column(0, 1, ["kWh", *[kwh] * 48])
    at = with_meter(book.getvalue(), "sites.xlsx")
    assert at.open().context["form"].asked == ["sheet"]
    at.save(sheet="<b>South")
    page = at.open()
    assert dict(page.context["upload"].facts)["Total delivered"] == "96.00\u00a0kWh"
    assert "<b>South" not in page.text


def test_a_refused_calculation_leads_to_the_file_and_a_mapping_gives_the_clean_result(desk):
    at = desk("stipulated", "measures", "ours.csv", tracking_sheet)
    assert at.result.refused
    assert "Map the columns of ours.csv" in at.open(at.analysis.get_absolute_url()).text
    form = at.open().context["form"]
    assert form.open_columns == ["columns-quantity"]
    at.save(**{"columns-resource": "Program line", "columns-quantity": "Fitted"})
    mapped = at.result.values
    assert not at.result.refused
    files = {"measures": ("clean.csv", data.measures_csv(measures_of([at.resource])))}
    at.attachment.delete()
    assert filing.calculate_with(at.draft, "stipulated", by=at.user, files=files).calculation.result.values == mapped


def test_the_last_mapping_is_suggested_to_its_own_organisation_only(desk, world):
    first = desk("stipulated", "measures", "ours.csv", tracking_sheet)
    first.save(**{"columns-resource": "Program line", "columns-quantity": "Fitted"})
    second = desk("stipulated", "measures", "next.csv", tracking_sheet)
    assert second.open().context["upload"].suggestions["quantity"] == ("Fitted", "your last mapping")
    assert second.result.refused
    second.save()
    assert not second.result.refused
    rival = desk("stipulated", "measures", "theirs.csv", tracking_sheet, provider=world.b)
    assert "quantity" not in rival.open().context["upload"].suggestions


def test_one_heading_cannot_be_two_columns(desk):
    at = desk("stipulated", "measures", "ours.csv", tracking_sheet)
    assert (
        "more than one of our columns" in at.save(**{"columns-resource": "Fitted", "columns-quantity": "Fitted"}).text
    )
    assert at.attachment.options == {}


def test_a_plain_table_is_mapped_to_the_columns_that_its_method_names(desk):
    frame = data.as_csv(["Outlet code", "Town"], ([f"S{number}", "Example"] for number in range(20)))
    at = desk("sample_draw", "frame", "list.csv", frame, size=[{"size": 3}], seed="x")
    assert at.result.refused
    at.save(**{"columns-id": "Outlet code"})
    assert not at.result.refused


@pytest.mark.parametrize("name", ["usage.csv", "-usage, (2).csv"])
def test_faults_come_as_a_copy_which_replaces_the_file_once_it_is_mended(with_meter, name):
    at = with_meter(meter(values=[10, "=cmd()", "oops", *[10] * 45]), name)
    at.save(timezone="UTC", zeros_confirmed=True)
    (fault,) = at.open().context["upload"].errors
    assert "rows 3 and 4" in fault.where
    rows = list(csv.reader(io.StringIO(at.copy().decode("utf-8-sig"))))
    assert [number for number, row in enumerate(rows, 1) if row[2]] == [1, 3, 4]
    assert rows[2][1] == "'=cmd()"
    rows[2][1] = rows[3][1] = "10"
    at.replace("mended.csv", data.as_csv(rows[0], rows[1:]))
    assert (at.attachment.name, at.attachment.options) == ("mended.csv", {"timezone": "UTC"})
    assert dict(at.open().context["upload"].facts)["Total delivered"] == "480.00\u00a0kWh"


def test_the_faults_of_measures_come_from_their_calculation(desk):
    def faulty(resource):
        rows = measures_of([resource])
        rows[1]["quantity"], rows[5]["summer_cf"] = "forty", 68
        return data.measures_csv(rows)

    at = desk("stipulated", "measures", "measures.csv", faulty)
    assert len(at.open().context["upload"].errors) == 2
    rows = csv.reader(io.StringIO(at.copy().decode("utf-8-sig")))
    assert [number for number, row in enumerate(rows, 1) if row[-1]] == [1, 3, 7]


def test_one_file_of_an_archive_can_be_chosen(with_meter):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("good.csv", meter())
        archive.writestr("2023/bad.csv", meter(values=["oops", *[1] * 47]))
    at = with_meter(packed.getvalue(), "all.zip")
    assert b"oops" in at.copy()
    at.save(member="good.csv")
    assert dict(at.open().context["upload"].facts)["Rows"] == "48"


@pytest.mark.parametrize(
    "content", [b"%PDF-1.7 ...", b"PK\x03\x04broken", b"<?xml version='1.0'?><a/>", b"\xff\x00\x01"]
)
def test_a_file_that_is_no_table_is_told_so_and_can_be_replaced(with_meter, content):
    at = with_meter(content)
    assert "This file cannot be used yet" in at.open().text
    at.replace("usage.csv", meter())
    assert "The file can be read" in at.open().text


def test_a_change_to_a_version_that_is_gone_is_refused(with_meter):
    at = with_meter(meter())
    seen = services.version_of(at.attachment)
    at.save(stamp="end")
    assert "in the meantime" in at.client.post(at.path, {"version": seen, "unit": '"Wh"'}, follow=True).text
    with pytest.raises(Stale):
        services.replace_file(at.attachment, ContentFile(b"x", name="x.csv"), by=at.user, version=seen)
    assert (at.attachment.name, at.attachment.options) == ("usage.csv", {"stamp": "end"})
    assert "is here already" in at.replace("again.csv", meter()).text


def test_only_the_provider_changes_a_reading_and_only_in_a_draft(world):
    draft = world.draft()
    attachment = draft.attachments.get()
    version = services.version_of(attachment)
    with pytest.raises(PermissionDenied):
        services.correct_reading(attachment, {"decimal": ","}, by=world.b.preparer, version=version)
    steps.request_certification(draft, by=world.a.preparer)
    with pytest.raises(Refusal, match="Only a draft"):
        services.correct_reading(attachment, {"decimal": ","}, by=world.a.preparer, version=version)


def test_a_failed_reading_shows_and_can_be_tried_again(with_meter):
    at = with_meter(meter())
    reading = services.order_reading(at.attachment)
    Job.objects.filter(pk=reading.job_id).update(state=Job.State.FAILED)
    assert "failed to read this file" in at.open().text
    at.client.post(at.url("try_again"))
    assert "The file can be read" in at.open().text


def test_a_reading_is_never_stored_for_options_that_it_did_not_use(with_meter):
    at = with_meter(meter())
    overtaken = services.order_reading(at.attachment)
    services.correct_reading(at.attachment, {"invert": True}, by=at.user, version=overtaken.version)
    jobs.read(lambda *_: None, overtaken.pk)
    services.correct_reading(at.attachment, {}, by=at.user, version=services.version_of(at.attachment))
    assert dict(at.open().context["upload"].facts)["Total delivered"] == "576.00\u00a0kWh"


def upload_more(at, **files):
    path = at.analysis.get_absolute_url()
    sent = {slot: [SimpleUploadedFile(name, content) for name, content in each] for slot, each in files.items()}
    form = at.client.get(path).context["form"]
    at.client.post(path, {"version": form["version"].value(), "baseline-keep": "on", **sent})
    settle()
    return at.client.get(path)


def test_opening_a_page_writes_nothing(with_meter):
    at = with_meter(meter(values=["oops", *[1] * 47]))
    for _ in ("with no reading", "with no copy"):
        with CaptureQueriesContext(connection) as queries:
            pages = [at.client.get(path) for path in (at.analysis.get_absolute_url(), at.path)]
        assert [each["sql"] for each in queries if each["sql"].startswith(("INSERT", "UPDATE", "DELETE"))] == []
        assert f'hx-post="{at.url("try_again")}"' in pages[1].text
        services.order_readings(at.analysis)
        settle()


def test_every_file_is_read_on_upload_and_one_answer_can_serve_them_all(with_meter):
    at = with_meter(meter("Reading"))
    months = [(f"{month}.csv", meter("Reading").replace(b"07/", b"%02d/" % month)) for month in range(1, 7)]
    page = upload_more(at, baseline=months)
    assert page.text.count("Cannot be used yet") == Reading.objects.count() == 7
    at.save(unit="MWh", for_all=True)
    assert [each.options.get("unit") for each in at.analysis.attachments.all()] == ["MWh"] * 7
    assert at.open(at.analysis.get_absolute_url()).text.count("576,000.00") == 7


def test_each_series_and_each_column_is_shown(with_meter):
    rows = [[name, hour, kwh, "x"] for name, kwh in (("<i>A", 1), ("B", 2)) for hour in HOURS]
    page = with_meter(data.as_csv(["Meter", "Time", "kWh", "Widget"], rows)).open()
    upload = page.context["upload"]
    assert [dict(row)["Total"] for row in upload.series.labelled_rows] == ["48.00\u00a0kWh", "96.00\u00a0kWh"]
    assert [line.heading for line in upload.columns if line.use != "used"] == ["Widget"]
    assert "<i>A" not in page.text


def test_a_plain_table_shows_its_rows_totals_and_a_chart(desk):
    rows = [[f"S{number}", number, f"07/{number + 12}/2024"] for number in range(1, 11)]
    frame = data.as_csv(["id", "Claimed kW", "Installed"], [*rows, ["Total", 55, ""]])
    page = desk("sample_draw", "frame", "list.csv", frame, size=[{"size": 3}], seed="x").open()
    upload = page.context["upload"]
    assert dict(upload.facts)["Rows"] == "10"
    assert upload.columns[1].holds == "1 to 10, totaling 55"
    assert re.fullmatch(r".*13.*2024 to .*22.*2024", upload.columns[2].holds)
    assert "Claimed kW, down the table" in page.text


def test_a_question_shows_no_code_name(with_meter):
    page = with_meter(meter() + b"07/16/2024 23:00,99\r\n").open()
    assert page.context["form"].asked == ["duplicates"]
    assert not re.search(r"duplicates|[a-z]_[a-z]|Etc/|`", re.sub(r"<[^>]*>", " ", page.text))


def test_a_reviewer_reads_every_option_in_words():
    for name, asked in ASKED.items():
        for value in asked.choices or [7]:
            (said,) = options_in_words({name: value})
            assert not re.search(r"_|Etc/|America/|duplicates|timezone|invert|cumulative", said)
