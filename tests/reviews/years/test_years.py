import csv
import hashlib
import io

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import Provider
from reviews.privacy.downloads import downloads_for
from reviews.reports.decisions import entries_of
from reviews.values.selectors import ValuesInForce
from reviews.years import bundles, publishing, samples
from reviews.years.access import ProgrammeYear
from reviews.years.demo import filled_sheet
from reviews.years.evidence import YearsEvidence, measure_named, total_of
from reviews.years.granting import grant_year, revoke_year
from reviews.years.register import register_for
from submissions.states import State
from tests.reviews.coverage.support import approved_with_documents
from tests.reviews.packages.support import members_of, quick_pdfs, signed_again, verified
from tests.sharing import shared


@shared
def two_providers(world):
    """A's has no contract for any row but the first. B's has all its contracts on file."""

    def without_contracts(rows):
        for row in rows[1:]:
            row["rights_document"] = "not signed"

    thin = approved_with_documents(world, [world.resource(zone="BGE")], change=without_contracts)
    sound = approved_with_documents(world, [world.resource(world.b)], title="Sound", provider=world.b)
    year = ProgrammeYear("pjm-ee", world.auction.year)
    grant_year(year, world.auditor.memberships.get().organisation, by=world.reviewer, reason="Market monitor.")
    return year, thin, sound


def table_in(response):
    return list(csv.DictReader(io.StringIO(b"".join(response.streaming_content).decode("utf-8-sig"))))


def test_a_standing_grant_opens_what_is_decided_and_the_year_shows_the_unsupported_mw(world, signed_in):
    year, thin, sound = two_providers(world)
    waiting, client = world.submitted(title="Undecided"), signed_in(world.auditor)
    assert client.get(waiting.revision.get_absolute_url()).status_code == 404
    page = client.get(thin.revision.get_absolute_url()).text
    assert all(words in page for words in ("Value in force", "Findings before the reviewer", "Certified and submitted"))
    for words, found in (("bge", [thin]), (f"{year.year} resource", [sound, thin]), (str(year.year + 1), [])):
        listed = client.get(reverse("reviews:records"), {"q": words}).context["page"]
        assert [each.revision.submission for each in listed] == found

    resource, whole = thin.claims.get().resource, YearsEvidence(measure_named(year), world.auditor).lines[0].amounts
    halved = {
        resource.pk: {key: round(value / 2, 3) for key, value in thin.revision.content.resources[0].claimed.items()}
    }
    world.decided(thin, State.APPROVED_REDUCED, reason="Half.", values=halved, supersedes=thin.decision_id)
    rows = {
        (row["level"], row["provider"] or row["zone"]): row
        for row in table_in(client.get(reverse("years:export", args=year.address)))
    }
    in_force = sum(float(each.get("nominated_mw")) for each in ValuesInForce())
    assert float(rows["total", ""]["in_force_mw"]) == pytest.approx(in_force)
    assert rows["zone", "BGE"]["lacking_rights_mw"] == rows["provider", "Provider A"]["lacking_rights_mw"]
    assert float(rows["zone", "BGE"]["lacking_rights_mw"]) == pytest.approx(whole.lacking["rights"] / 2, abs=0.001)
    sound_row = rows["provider", "Provider B"]
    assert (sound_row["lacking_rights_on_file_mw"], sound_row["lacking_proof_on_file_mw"]) == (
        "0.0",
        sound_row["in_force_mw"],
    )
    lacking = client.get(year.get_absolute_url(), {"lacking": "rights"})
    assert reverse("coverage:rows", args=[thin, 1, resource.pk]) in lacking.text
    assert [line.name for line in lacking.context["page"]] == [resource.name]

    register = [
        row
        for row in table_in(client.get(reverse("years:decisions_csv"), {"q": "bge"}))
        if row["value"] == "Nominated EE Value"
    ]
    assert [(row["outcome"], bool(row["superseded_by"]), row["reason"], row["in_force"]) for row in register] == [
        ("approved", True, "", ""),
        ("approved_reduced", False, "Half.", str(halved[resource.pk]["nominated_mw"])),
    ]
    book = openpyxl.load_workbook(io.BytesIO(b"".join(client.get(reverse("years:decisions_xlsx")).streaming_content)))
    assert book["Decisions"].max_row == 1 + 3 * len(thin.kind.values)
    decisions, counts = list(register_for(world.auditor)), []
    for page in (decisions[:1], decisions):
        with CaptureQueriesContext(connection) as queries:
            counts.append((len(list(entries_of(page))), len(queries)))
    assert counts == [(1, counts[0][1]), (3, counts[0][1])]
    assert "Superseded by" in client.get(reverse("years:decisions")).text

    revoke_year(year, world.auditor.memberships.get().organisation, by=world.reviewer)
    assert {client.get(each.get_absolute_url()).status_code for each in (year, sound.revision)} == {404}
    assert "2 other decided submissions" in client.get(reverse("reviews:records")).text


def test_anyone_can_repeat_a_years_sample_and_it_leads_to_audits_and_moves_no_value(world, signed_in):
    year, thin, _ = two_providers(world)
    measure, client = measure_named(year), signed_in(world.auditor)
    before = total_of("", YearsEvidence(measure, world.auditor).lines)
    sample = samples.draw_sample(measure, by=world.auditor, draws=30, seed="agreed")
    assert samples.draw_sample(measure, by=world.auditor, draws=30, seed="agreed") == sample
    settle()
    sample.refresh_from_db()

    frame, again = table_in(client.get(reverse("years:frame", args=[sample.pk]))), []
    for number in range(1, 31):
        point = (
            int(hashlib.sha256(f"agreed:{number}".encode()).hexdigest(), 16)
            / 2**256
            * sum(int(each["watts"]) for each in frame)
        )
        line = frame[point >= int(frame[0]["watts"])]
        share = (point - (line is frame[1]) * int(frame[0]["watts"])) / int(line["watts"])
        rows = table_in(client.get(reverse("coverage:rows_csv", args=[line["submission"], 1, line["resource_id"]])))
        left = share * sum(float(row["kw"]) for row in rows)
        again.append(next(row["account"] for row in rows if (left := left - float(row["kw"])) < 0))
    sheet = filled_sheet(sample, lambda row: {"contract_seen": "No"} if row["provider"] == "Provider A" else {})
    drawn = list(csv.DictReader(io.StringIO(sheet.read().decode())))
    assert {row["account"]: int(row["draws"]) for row in drawn} == {each: again.count(each) for each in again}

    client.post(sample.get_absolute_url(), {"upload": sheet.open()})
    settle()
    sample = samples.samples_for(world.reviewer).get()
    [lead] = samples.leads_of(sample)
    rate = next(each for each in sample.values["failure_rates"] if each["test"] == "contract")
    assert (lead.line["reference"], lead.failed) == (thin.reference, rate["failed"])
    assert rate["low_mw"] < sample.frame[0]["watts"] / 1e6 < rate["high_mw"]
    assert total_of("", YearsEvidence(measure, world.auditor).lines) == before
    assert "found faults in 1 resource" in world.reviewer.notices.latest("pk").subject
    assert "Resources to audit" in client.get(sample.get_absolute_url()).text


def test_a_bundle_verifies_whole_and_a_missing_package_is_noticed(world, tmp_path):
    year, thin, _ = two_providers(world)
    bundle = bundles.order_bundle(year, by=world.auditor)
    with quick_pdfs():
        settle()
    bundle.refresh_from_db()
    with bundles.open_bundle(bundle, by=world.auditor) as stream:
        members = members_of(stream)
    report = verified(members, tmp_path, key=bundle.fingerprint)
    assert (report.verified, [row[-1] for row in report.comparisons[0].rows]) == (True, ["verified"] * 2)
    assert [each.name for each in downloads_for(world.b.officer)] == [str(bundle)]

    path = f"packages/{thin}.zip"
    fewer = {name: content for name, content in members.items() if name != path}
    assert [(each.where, each.what) for each in verified(fewer, tmp_path).problems] == [(path, "is missing")]
    assert f"The package of {thin}" in [each.where for each in verified(signed_again(fewer), tmp_path).problems]


def test_the_aggregate_report_is_off_until_published_and_needs_three_providers(world, client, signed_in):
    year, *_ = two_providers(world)
    measure, page = measure_named(year), reverse("years:aggregates")
    assert not publishing.Draft(measure).figures
    world.approved(Provider("C"))
    draft = publishing.Draft(measure)
    assert ([each.zones for each in draft.figures], client.get(page).status_code) == ([()], 404)
    publishing.publish(measure, by=world.reviewer, token=draft.token)
    assert f"{draft.figures[0].mw}&nbsp;MW" in client.get(page).text
    world.approved(world.b, title="One more")
    assert not publishing.Draft(measure).figures
    signed_in(world.reviewer).post(reverse("years:publish", args=year.address), {"withdraw": "1"})
    assert client.get(page).status_code == 404
