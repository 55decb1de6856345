from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal
from programmes.isone import access
from programmes.isone.audits import services
from programmes.isone.audits.evaluation import Evaluation
from programmes.isone.audits.reminders import watch_audits
from programmes.isone.demo import accounts, data
from reviews.reports.dates import dates_for
from submissions.workflow import steps
from tests.programmes.isone.region import JULY, approved, on


def requested(region, resource, start=JULY.first, by=None):
    with on("2024-06-20"):
        return services.open_audit(resource, by=by or region.a.preparer, window_start=start)


def held(region, resource, day="2024-07-17"):
    audit = services.approve_audit(requested(region, resource), by=region.reviewer)
    with on(day):
        return services.hold_audit(audit, by=region.reviewer, held_on=date.fromisoformat(day))


def evaluated(region, audit, **own):
    services.evaluate_audit(audit, by=region.reviewer, **own)
    settle()
    return Evaluation(audit)


def completed(region, audit, day="2024-08-06", **options):
    with on(day):
        return services.complete_audit(audit, by=region.reviewer, conclusion="As found.", **options)


def test_it_is_due_twenty_business_days_after_the_requested_date(region):
    assert requested(region, region.engine).due == date(2024, 7, 30)
    assert requested(region, region.lights, start=date(2024, 6, 3)).due == date(2024, 7, 19)
    for day, subjects in (("2024-07-13", 0), ("2024-07-14", 1), ("2024-07-19", 1), ("2024-07-20", 2)):
        with on(day):
            watch_audits()
        assert Notice.objects.filter(user=region.reviewer, key__startswith="isone-audit").count() == subjects
    assert held(region, region.peaker, "2024-07-31").held_late


@pytest.mark.parametrize(
    ("start", "code"),
    [("2024-09-03", "out_of_season"), ("2024-01-08", "not_in_service"), ("2024-07-31", "already_open")],
)
def test_a_request_that_does_not_comply_is_refused(region, start, code):
    requested(region, region.engine)
    with pytest.raises(Refusal) as refusal:
        requested(region, region.engine, date.fromisoformat(start))
    assert refusal.value.code == code


def test_only_the_iso_decides_a_request_once_and_a_denial_has_a_reason(region):
    audit = requested(region, region.engine)
    with pytest.raises(PermissionDenied):
        services.approve_audit(audit, by=region.a.officer)
    with pytest.raises(Refusal, match="reason"):
        services.deny_audit(audit, by=region.reviewer, reason=" ")
    services.deny_audit(audit, by=region.reviewer, reason="Audited last month.")
    assert "Audited last month." in Notice.objects.get(user=region.a.preparer, subject__endswith="denied").body
    with pytest.raises(Refusal, match="is denied"):
        services.approve_audit(audit, by=region.reviewer)


def test_the_isos_own_audit_is_unannounced_until_it_is_completed(region):
    region.accepted(region.lights)
    audit, told = requested(region, region.lights, by=region.reviewer), region.a.officer.notices.count()
    with on("2024-06-30"), pytest.raises(Refusal, match="once its window has started"):
        services.hold_audit(audit, by=region.reviewer, held_on=date(2024, 6, 30))
    services.hold_audit(audit, by=region.reviewer, held_on=JULY.first)
    evaluated(region, audit)
    assert (access.audits(region.a.officer).count(), region.a.officer.notices.count()) == (0, told)
    own = requested(region, region.lights)
    done = completed(region, audit)
    assert set(access.audits(region.a.officer)) == {own, audit}
    assert done.audited_mw == done.reported_mw > 0


def test_it_is_not_completed_before_the_months_data_is_due_nor_on_a_report_that_has_changed(region):
    audit = held(region, region.engine)
    with pytest.raises(Refusal, match="No report stands"):
        evaluated(region, audit)
    report = region.accepted(region.engine)
    evaluated(region, audit)
    with pytest.raises(Refusal, match="at the end of August 5, 2024"):
        completed(region, audit, "2024-08-05")
    with on("2024-08-06"):
        region.a.submit(steps.reopen(report, "revise", by=region.a.preparer))
    with pytest.raises(Refusal, match="Evaluate it again"):
        completed(region, audit)
    evaluated(region, audit)
    assert completed(region, audit).report.number == 2


def test_a_month_without_seasonal_peak_hours_falls_back_to_on_peak_hours(region):
    region.accepted(region.peaker)
    audit = held(region, region.peaker)
    with pytest.raises(Refusal, match="Publish the system load"):
        evaluated(region, audit)
    mild = data.series_csv(data.steady(JULY, 18_000), "mw")
    for content, basis in ((None, "seasonal_peak"), (mild, "on_peak")):
        accounts.publish_load(JULY, by=region.reviewer, content=content)
        (calculation,) = evaluated(region, audit).calculations
        assert calculation.result.values["basis"] == basis
    assert calculation.result.values["hours"] == 22 * 4
    assert "on_peak_fall_back" in {finding.code for finding in calculation.result.findings}


@pytest.mark.parametrize("kw", [900, 1400])
def test_the_isos_own_data_can_update_the_approved_performance(region, signed_in, kw):
    report, audit = region.accepted(region.engine), held(region, region.engine)
    client, upload = (
        signed_in(region.reviewer),
        SimpleUploadedFile("iso.csv", data.meter_csv(data.steady(JULY, kw, wobble=0))),
    )
    client.post(reverse("isone:evaluate_audit", args=[audit.pk]), {"meter": upload})
    settle()
    client.post(
        reverse("isone:complete_audit", args=[audit.pk]), {"conclusion": "Witnessed.", "update_performance": "on"}
    )
    assert approved(report)["performance_mw"] == kw / 1000
    assert f"{kw / 1000:.3f}" in signed_in(region.a.preparer).get(audit.get_absolute_url()).text


def test_an_evaluation_that_was_refused_completes_nothing(region):
    audit = held(region, region.lights)
    assert evaluated(region, audit, uploads={"measures": ContentFile(b"a,b\n1,2\n", name="x.csv")}).valuation is None
    with pytest.raises(Refusal, match="Evaluate the month first"):
        completed(region, audit)


def test_an_audit_is_in_the_isos_calendar_until_it_is_held(region):
    def days(user):
        return [due.deadline.day for due in dates_for(user) if due.key.startswith("isone-audit")]

    audit = requested(region, region.engine, by=region.reviewer)
    with on("2024-07-31"):
        assert (days(region.reviewer), days(region.a.officer)) == ([date(2024, 7, 30)], [])
        services.hold_audit(audit, by=region.reviewer, held_on=date(2024, 7, 30))
        assert days(region.reviewer) == []
