"""What audits, revisions and silence do to a month's value."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.accounts.models import Role
from mvportal.demo.accounts import account
from mvportal.refusals import Refusal
from programmes.isone.audits import services, updates
from programmes.isone.demo import data
from programmes.isone.models import Audit
from reviews.values.selectors import value_in_force
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver
from submissions.workflow import steps
from tests.api.support import Api
from tests.programmes.isone.region import JULY, JUNE, approved, on
from tests.programmes.isone.test_audits import completed, evaluated, held, requested
from tests.reviews.values.support import csv_of, previewed, text_of, verified_package


def own_meter(kw):
    return {"meter": ContentFile(data.meter_csv(data.steady(JULY, kw, wobble=0)), name="iso.csv")}


def test_an_audit_is_recorded_with_its_own_losses_and_outlasts_a_revision(region, signed_in, tmp_path):
    report, audit = region.accepted(region.engine), held(region, region.engine)
    exporting = ContentFile(data.meter_csv(data.steady(JULY, -500, wobble=0)), name="facility.csv")
    evaluated(region, audit, uploads=own_meter(420) | {"facility_load": exporting})
    audited = dict.fromkeys(("performance_mw", "net_supply_mw", "with_losses_mw"), Decimal("0.420"))
    with on("2024-08-06"):
        completion = {"conclusion": "Witnessed.", "update_performance": "on"}
        shown, confirm = previewed(
            signed_in(region.reviewer), reverse("isone:complete_audit", args=[audit.pk]), completion
        )
        assert shown.count("0.420 MW") == 3
        confirm()
    assert approved(report) == dict.fromkeys(audited, 0.42)
    verified_package(report, region.reviewer, tmp_path)
    with on("2024-08-07"):
        region.approve(steps.reopen(report, "revise", by=region.a.preparer))
        assert value_in_force(region.engine, "monthly", report.occasion).figures == audited
        assert "changed a value since" in text_of(signed_in(region.a.preparer).get(report.get_absolute_url()))


def test_an_update_that_the_first_release_made_outlasts_a_revision_too(region, monkeypatch):
    report, audit = region.accepted(region.engine), held(region, region.engine)
    evaluated(region, audit, uploads=own_meter(1400))
    monkeypatch.setattr(updates, "record_fact", lambda *given, **named: None)
    completed(region, audit, update_performance=True)
    with on("2024-08-07"):
        region.approve(steps.reopen(report, "revise", by=region.a.preparer))
    assert value_in_force(region.engine, "monthly", report.occasion).get("performance_mw") == Decimal("1.4")


def test_an_audit_without_a_value_or_for_the_wrong_year_is_canceled_and_not_completed(region, signed_in):
    audit = held(region, region.engine)
    nights = data.steady(JULY, 900)
    meter = ContentFile(data.meter_csv(nights[nights.index.tz_convert("America/New_York").hour < 6]), name="iso.csv")
    evaluated(region, audit, uploads={"meter": meter})
    with pytest.raises(Refusal, match="gives no value"):
        completed(region, audit)
    with pytest.raises(Refusal, match="Check the year"):
        requested(region, region.lights, date(2099, 7, 1))
    far = services.approve_audit(requested(region, region.lights), by=region.reviewer)
    Audit.objects.filter(pk=far.pk).update(window_start=date(2099, 7, 1))
    for each in (audit, far):
        signed_in(region.reviewer).post(reverse("isone:cancel_audit", args=[each.pk]), {"reason": "A slip."})
    assert set(Audit.objects.values_list("state", flat=True)) == {"withdrawn"}
    assert region.a.preparer.notices.filter(subject__endswith="canceled by the iso").count() == 2


def test_a_month_that_is_never_reported_stands_at_zero_until_a_waiver(region, signed_in):
    region.accepted(region.engine)
    client, june = signed_in(region.reviewer), Occasion.of_month("isone", JUNE.first)
    with on("2024-08-10"):
        rows = {(row["month"], row["resource"]): row for row in csv_of(client.get(reverse("isone:export")))}
        assert {key for key, row in rows.items() if row["performance_mw"] == "0.000"} == {
            *(("2024-06", name) for name in ("Engine", "Lights", "Peaker")),
            *(("2024-07", name) for name in ("Lights", "Peaker")),
        }
        assert text_of(client.get(reverse("isone:overview"))).count("Set to zero") == 2
        assert "No performance is credited" in text_of(signed_in(region.a.preparer).get(reverse("submissions:home")))
        api = Api.of(region.reviewer)
        assert [api.list_isone_months(unreported=flag).json()["count"] for flag in (False, True)] == [1, 6]
        terms = {"deadline": "performance_due", "until": date(2024, 8, 20), "reason": "A storm."}
        grant_waiver(region.a.organisation, june, by=administrator(region), **terms)
        assert value_in_force(region.lights, "monthly", june).figures == {}


def administrator(region):
    return account("admin", "Administrator", Role.ADMINISTRATOR, region.reviewer.memberships.first().organisation)
