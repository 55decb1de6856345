import csv
import io
import re
from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts as demo_accounts
from mvportal.demo.loading import settle
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal
from programmes.isone.assets import meters, registering
from programmes.isone.demo import accounts, data
from programmes.isone.models import Asset, SystemLoad
from programmes.isone.months import system_load
from programmes.isone.months.acceptance import accept_months, screen_waiting
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.access import reviewed_submissions
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.due import due_for
from submissions.occasions import Occasion
from submissions.states import State
from submissions.workflow import steps
from tests.programmes.isone.region import JULY, JUNE, SEPTEMBER, approved, codes, on

GAP = {"start": "2024-07-10T13:00", "end": "2024-07-10T15:00", "method": "Interpolated"}


@pytest.fixture(autouse=True)
def _early_in_august():
    with on("2024-08-02"):
        yield


def values_of(draft):
    return Dossier.of_draft(draft).workings[0].result.values


def test_net_supply_is_kept_apart_and_earns_no_losses(region):
    values = approved(region.accepted(region.engine))
    assert values["performance_mw"] == pytest.approx(1.255, abs=0.01)
    assert values["net_supply_mw"] == pytest.approx(0.120, abs=0.005)
    on_site = values["performance_mw"] - values["net_supply_mw"]
    assert values["with_losses_mw"] == pytest.approx(on_site * 1.08 + values["net_supply_mw"], abs=0.0015)


def test_a_month_is_due_until_every_resource_is_begun_and_its_link_starts_from_the_last(region):
    june = region.accepted(region.engine, JUNE)

    def july():
        return [due for due in due_for(region.a.organisation) if "monthly:2024-07" in due.key]

    following, first = sorted(july(), key=lambda due: due.about)
    assert (following.deadline.day, following.about, first.about) == (date(2024, 8, 5), "Engine", "Lights and Peaker")
    assert f"based_on={june.revision_id}" in following.path
    assert f"based_on=&title=Lights+and+Peaker&resources={region.lights.pk}&resources=" in first.path
    region.a.start("monthly", Occasion.of_month("isone", JULY.first), "All", [region.engine, region.lights])
    assert [due.about for due in july()] == ["Peaker"]
    registering.change_asset(region.peaker.isone_assets.get(), by=region.a.preparer, version=1, retired_on=JUNE.last)
    assert july() == []


def test_a_month_keeps_the_last_ones_limits_but_not_its_readings_or_estimates(region):
    july = region.reported(region.engine, estimates=[GAP], clock_error_seconds=5)
    assert codes(july, "warning") == {"estimated_data"}
    accounts.approve(july, by=region.reviewer)
    august = region.a.start("monthly", Occasion.of_month("isone", date(2024, 8, 1)), "Next", [], based_on=july.revision)
    assert august.analyses.get().answers == {"low_kw": "0", "high_kw": "1500"}
    assert not august.attachments.exists()
    assert august.sections.get(key="adjustments").answers == {}


def test_a_value_is_claimed_in_just_the_months_that_have_one(region):
    july = region.a.month(region.lights, JULY)
    july.claims.update(answers={})
    assert codes(july) == {"incomplete"}
    september = region.a.month(region.lights, SEPTEMBER)
    assert codes(september) == set()
    assert "month_not_over" in codes(september, "warning")
    filing.claim_as_calculated(september, by=region.a.preparer, performance_mw="0.5")
    assert codes(september) == {"out_of_season"}


def test_a_report_needs_an_approved_plan_and_a_meter_for_each_asset(region):
    unplanned = region.a.month(region.a.resource("Unplanned", "CT", "generation"), JULY)
    assert (codes(unplanned), codes(unplanned, "warning")) == ({"no_plan"}, {"no_asset"})
    region.a.asset(region.engine, JULY.last, name="Second engine")
    assert codes(region.a.month(region.engine, JULY), "warning") == {"assets_unmatched"}


def test_the_isos_lateness_with_system_load_costs_no_deadline(region):
    report = region.reported(region.peaker)
    assert codes(report, "warning") == {"system_load_awaited", "no_calculated_value"}
    accounts.approve(report, by=region.reviewer)
    assert approved(report)["performance_mw"] is None
    load = accounts.publish_load(JULY, by=region.reviewer)
    assert "system_load_replaced" in codes(report, "warning")
    assert Notice.objects.filter(user=region.a.preparer, subject="System load of July 2024 is published").exists()
    steps.reopen(report, "revise", by=region.a.preparer)
    settle()
    hours = SystemLoad.objects.get(pk=load.pk).calculation.result.values["seasonal_peak_hours"]
    assert (values_of(report)["basis"], values_of(report)["hours"]) == ("seasonal_peak", hours)
    filing.claim_as_calculated(report, by=region.a.preparer)
    assert approved(region.approve(report))["performance_mw"] == pytest.approx(1.255, abs=0.03)


def test_a_replaced_system_load_calls_for_a_revision_only_if_its_hours_differ(region):
    def publish(content):
        load = system_load.upload_system_load(JULY.first, SimpleUploadedFile("new.csv", content), by=region.reviewer)
        settle()
        system_load.publish_system_load(load, by=region.reviewer)
        told = region.a.preparer.notices.filter(subject__startswith="System load").count()
        return "system_load_replaced" in codes(report, "warning"), told

    accounts.publish_load(JULY, by=region.reviewer)
    report, same = region.reported(region.peaker), data.system_load_csv(JULY)
    assert publish(same + b"\n") == (False, 1)
    assert publish(re.sub(rb",2[0-9]{4}\b", b",15000", same)) == (True, 2)


def test_system_load_counts_only_once_it_is_read_and_published(region, signed_in):
    client, path = signed_in(region.reviewer), reverse("isone:upload_system_load")
    for content, publishable in ((b"not,a\nload,file\n", False), (data.system_load_csv(JULY), True)):
        client.post(path, {"month": "2024-07", "file": SimpleUploadedFile("load.csv", content)})
        settle()
        load = SystemLoad.objects.latest("pk")
        assert system_load.in_force(JULY.first) is None
        assert (">Publish<" in client.get(load.get_absolute_url()).text) == publishable
        client.post(reverse("isone:publish_system_load", args=[load.pk]))
    assert system_load.in_force(JULY.first) == load
    with pytest.raises(Refusal, match="not over yet"):
        accounts.publish_load(JULY + 1, by=region.reviewer)


@pytest.mark.parametrize(("times", "state"), [(Decimal("0.5"), State.APPROVED_REDUCED), (2, State.APPROVED)])
def test_the_reviewer_updates_a_value_either_way_with_a_reason_and_the_losses_follow(region, times, state):
    report = region.reported(region.lights)
    value = round(report.revision.content.resources[0].claimed["performance_mw"] * times, 3)
    values = {region.lights.pk: {"performance_mw": value}}
    with pytest.raises(Refusal, match="reason"):
        decide(report, Verdict(State.APPROVED_REDUCED, 1, "", values), by=region.reviewer)
    assert decide(report, Verdict(State.APPROVED_REDUCED, 1, "A recount.", values), by=region.reviewer).outcome == state
    assert approved(report)["performance_mw"] == float(value)
    assert approved(report)["with_losses_mw"] == pytest.approx(float(value) * 1.08, abs=0.0006)


def test_only_clean_months_are_accepted_at_once(region, signed_in):
    client, path = signed_in(region.reviewer), reverse("isone:accept")
    clean = [region.reported(region.lights, JUNE)]
    with CaptureQueriesContext(connection) as one:
        client.get(path)
    clean.append(region.reported(region.lights))
    estimated, spoiled = region.reported(region.engine, estimates=[GAP]), region.reported(region.engine, JUNE)
    with CaptureQueriesContext(connection) as four:
        assert client.get(path).text.count('name="revisions"') == 3
    assert len(four) == len(one)
    meters.report_meter(region.engine.isone_assets.get(), by=region.a.preparer, since=JUNE.last, description="High.")
    every = [each.revision_id for each in (*clean, estimated, spoiled)]
    page = client.post(path, {"revisions": [*every, "x", "9" * 30]}, follow=True).text
    assert "Accepted as reported: 2 reports" in page
    assert f"{spoiled} was not accepted" in page
    assert [bool(approved(each)) for each in (*clean, estimated, spoiled)] == [True, True, False, False]
    assert accept_months(every[:2], by=region.reviewer).accepted == []


def test_another_operators_reviewer_sees_and_accepts_nothing(region):
    report = region.reported(region.lights)
    operator = demo_accounts.organisation("PJM", Organisation.Kind.OPERATOR, "pjm-ee")
    stranger = demo_accounts.account("stranger", "Stranger", Role.REVIEWER, operator)
    assert not reviewed_submissions(stranger).exists()
    assert accept_months([report.revision_id], by=stranger) == ([], [])


def test_an_inaccurate_meter_is_told_to_the_iso_and_flags_just_its_months(region):
    june, july = region.reported(region.engine, JUNE), region.reported(region.engine)
    asset, by = region.engine.isone_assets.get(), region.a.preparer
    notice = meters.report_meter(asset, by=by, since=JUNE.last, description="Reads high.")
    told = Notice.objects.get(user=region.reviewer, subject__startswith="Inaccurate meter reported")
    assert "June 2024 and July 2024" in told.body
    assert codes(july, "warning") == {"inaccurate_meter"}
    meters.report_mended(notice, by=by, until=JUNE.last, remedy="Replaced.")
    assert (codes(june, "warning"), codes(july, "warning")) == ({"inaccurate_meter"}, set())
    screen_waiting()
    assert july.revisions.get().isone_screening.remarks == []


def test_a_facility_needs_its_site_records_from_ten_kilowatts(region):
    region.a.asset(region.engine, JULY.first, name="Small", expected_kw=Decimal("9.999"), account="")
    with pytest.raises(Refusal, match="10 kW or more"):
        region.a.asset(region.engine, JULY.first, name="Large", expected_kw=10, account="")


def test_an_asset_that_was_reported_on_is_kept_for_two_years_after_it_retires(region):
    asset, by = region.engine.isone_assets.get(), region.a.preparer
    region.reported(region.engine)
    with pytest.raises(Refusal, match="while it is in service"):
        registering.delete_asset(asset, by=by)
    with pytest.raises(Refusal, match="has been reported on"):
        registering.change_asset(asset, by=by, version=1, in_service_from=date(2025, 1, 1))
    registering.change_asset(asset, by=by, version=1, retired_on=JULY.last)
    with on("2026-07-31"), pytest.raises(Refusal, match="until July 31, 2026"):
        registering.delete_asset(asset, by=by)
    with on("2026-08-01"):
        registering.delete_asset(asset, by=by)
    assert not Asset.objects.filter(pk=asset.pk).exists()


def test_the_pages_and_the_export_show_approved_months_in_a_fixed_number_of_queries(region, signed_in):
    client, counts = signed_in(region.a.preparer), []
    paths = [reverse("isone:overview"), reverse("isone:export"), reverse("isone:resource", args=[region.lights.pk])]
    for month in (JUNE, JULY):
        report = region.accepted(region.lights, month)
        region.a.asset(region.lights, month.first, name=f"=Sites of {month}")
        region.a.resource(f"Spare {month}", "VT", "efficiency")
        with CaptureQueriesContext(connection) as queries:
            _, export, record = (client.get(path) for path in paths)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert "Future capacity of Lights" in record.text
    rows = list(csv.DictReader(io.StringIO(b"".join(export.streaming_content).decode("utf-8-sig"))))
    rows = [row for row in rows if row["submission"]]
    assert [row["month"] for row in rows] == ["2024-07", "2024-06"]
    assert float(rows[0]["with_losses_mw"]) == approved(report)["with_losses_mw"]


def test_zeros_count_once_they_are_confirmed_on_the_files_page(region, signed_in):
    kw = data.steady(JULY, 880, wobble=0)
    kw["2024-07-10 13:00":"2024-07-10 16:00"] = 0
    draft = region.a.start("monthly", Occasion.of_month("isone", JULY.first), "July", [region.engine])
    files = {"meter": ("output.csv", data.meter_csv(kw))}
    limits = {"low_kw": 0, "high_kw": 1500}
    filing.calculate_with(draft, "month_generation", region.engine, by=region.a.preparer, files=files, inputs=limits)
    settle()
    assert (values_of(draft)["hours"], values_of(draft)["average_kw"]) == (84, 880)
    client, path = (
        signed_in(region.a.preparer),
        reverse("reading:page", args=[draft.reference, draft.attachments.get().pk]),
    )
    client.get(path)
    settle()
    form = client.get(path).context["form"]
    assert "zeros_confirmed" in form.fields
    client.post(path, {field.name: field.value() or "" for field in form} | {"zeros_confirmed": "true"})
    settle()
    assert (values_of(draft)["hours"], values_of(draft)["average_kw"]) == (88, 840)
    assert "unconfirmed_zeros" not in codes(draft, "warning")
