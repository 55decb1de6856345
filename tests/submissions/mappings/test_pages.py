"""From a provider's own tracker to a result, and on to its next export."""

import json

import pytest
from django.urls import reverse

from mvportal.cli import main
from mvportal.demo.loading import settle
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.mappings.models import Preview, SavedMapping
from submissions.reading.models import ColumnMapping
from submissions.workings import mapped_as
from tests.api.support import Api

HEADINGS = ["MeasureName", "Qty", "Peak kW", "CF_Sum", "CF_Win", "ISR_Pct", "NTG", "Incentive"]
ANSWERS = {"column-2": "saved_kw", "column-6": "-", "saved_per": "row"}


def tracker(kw=10, headings=HEADINGS):
    return data.as_csv(headings, [["LED", 4, kw, 0.8, 0.5, 90, 0.7, 250], ["VFD", 1, 5, 1, 0.2, 100, 0.9, 900]])


class Desk:
    def __init__(self, client, world, content, provider):
        self.client, self.user = client, provider.preparer
        client.force_login(self.user)
        self.draft = provider.start("Plan", world.auction, [world.resource(provider)])
        files = {"measures": ("tracker.csv", content)}
        self.analysis = filing.calculate_with(self.draft, "stipulated", by=self.user, files=files)

    @property
    def attachment(self):
        return self.analysis.attachments.get()

    @property
    def result(self):
        settle()
        self.analysis.refresh_from_db()
        return self.analysis.calculation.result

    def url(self, name):
        return reverse(f"mappings:{name}", args=[self.draft.reference, self.attachment.pk])

    def form(self):
        self.client.post(self.url("start"))
        settle()
        return self.client.get(self.url("page")).context["form"]

    def send(self, answers, **options):
        shown = {field.name: field.value() or "" for field in self.form()}
        return self.client.post(self.url("page"), shown | answers, **options)

    def live(self, answers):
        """What stands beside the form once the worker has answered."""
        for _ in range(2):
            settle()
            response = self.send(answers | {"try": "1"}, headers={"HX-Request": "true"})
        return response.text


@pytest.fixture
def desk(client, world):
    return lambda content=None, provider=world.a: Desk(client, world, content or tracker(), provider)


def test_only_what_is_in_doubt_is_asked_and_the_total_follows_the_answers(desk):
    at = desk()
    assert at.result.refused
    at.client.get(at.url("page"))
    assert not Preview.objects.exists()
    assert at.form().asked == ["column-2", "column-6", "saved_per", "constant-resource"]
    assert "Still needed: Saved kW" in at.live({})
    by_row = at.live(ANSWERS)
    assert "12.200&nbsp;kW" in by_row
    assert "= Peak kW × CF_Sum × ISR_Pct<" in by_row
    assert "33.800&nbsp;kW" in at.live(ANSWERS | {"saved_per": "unit"})
    assert at.attachment.options == {}


@pytest.mark.parametrize(
    ("answers", "fault"),
    [({"column-7": "quantity"}, "are both Quantity"), ({"constant-realization_rate": "many"}, "not a number")],
)
def test_a_faulty_mapping_is_not_saved(desk, answers, fault):
    at = desk()
    assert fault in at.live(ANSWERS | answers)
    assert fault in at.send(ANSWERS | answers).text
    assert (at.attachment.options, SavedMapping.objects.count()) == ({}, 0)


def test_a_stale_form_saves_nothing(desk):
    at = desk()
    at.send(ANSWERS | {"version": "old"})
    assert (at.attachment.options, SavedMapping.objects.count()) == ({}, 0)


def test_a_column_under_our_own_name_can_be_left_unused(desk):
    at = desk(tracker(headings=[*HEADINGS[:5], "ISR", *HEADINGS[6:]]))
    at.send(ANSWERS | {"column-5": "-"})
    assert at.result.values["summer_kw"] == pytest.approx(13)


def test_a_saved_mapping_reads_the_organizations_next_export(desk, world):
    first = desk()
    first.send(ANSWERS | {"name": "Monthly export", "constant-resource": ""} | {"constant-zone": _zone(first)})
    assert first.result.values["summer_kw"] == pytest.approx(12.2)
    ((file, name, lines),) = mapped_as(Dossier.of_draft(first.draft).workings[0].record)
    assert (file, name, dict(lines)["Saved kW"]) == ("tracker.csv", "Monthly export", "The column “Peak kW”")
    assert desk(tracker(20)).result.values["summer_kw"] == pytest.approx(19.4)
    assert desk(tracker(headings=[*HEADINGS[:2], "Other kW", *HEADINGS[3:]])).result.refused
    assert desk(provider=world.b).result.refused


def _zone(at):
    return at.draft.claims.get().resource.zone


def test_a_mapping_is_downloaded_for_the_command_line_and_deleted(desk, tmp_path, capsys):
    at = desk()
    at.send(ANSWERS)
    saved = SavedMapping.objects.get(name="tracker")
    assert "The column “Peak kW”" in at.client.get(reverse("mappings:list")).text
    (tmp_path / "m.json").write_bytes(b"".join(at.client.get(reverse("mappings:download", args=[saved.pk]))))
    (tmp_path / "t.csv").write_bytes(tracker())
    (tmp_path / "r.json").write_text(json.dumps({"method": "stipulated", "programme": "pjm-ee", "measures": "t.csv"}))
    for command, file in (("calc", "r.json"), ("inspect", "t.csv")):
        assert main([command, str(tmp_path / file), "--mapping", str(tmp_path / "m.json"), "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["values"]["summer_kw"] == pytest.approx(12.2)
    at.client.post(reverse("mappings:delete", args=[saved.pk]))
    assert not SavedMapping.objects.exists()
    assert at.result.values["summer_kw"] == pytest.approx(12.2)


def test_the_last_mapping_of_the_first_release_is_still_offered(desk, world):
    at = desk(tracker(headings=["MeasureName", "Fitted", *HEADINGS[2:]]))
    ColumnMapping.objects.create(
        organisation=at.draft.organisation, file_type="measures_file", columns={"quantity": "Fitted"}
    )
    assert at.form()["column-1"].value() == "quantity"


def test_the_api_previews_saves_and_uses_a_mapping(desk):
    at = desk()
    api, file = Api.of(at.user), (at.draft.reference, at.attachment.pk)
    options = {"columns": {"saved_kw": "Peak kW"}, "constants": {"zone": _zone(at)}, "saved_per": "row"}
    assert api.preview_mapping(*file, options=options).json()["pending"]
    settle()
    assert api.preview_mapping(*file, options=options).json()["values"]["summer_kw"] == pytest.approx(12.2)
    assert api.save_mapping(name="Ours", options={"unit": "kW"}).status_code == 422
    saved = api.save_mapping(name="Ours", options=options).json()
    api.use_mapping(*file, mapping=saved["id"], version=api.get_file(*file).json()["version"])
    assert at.result.values["summer_kw"] == pytest.approx(12.2)
