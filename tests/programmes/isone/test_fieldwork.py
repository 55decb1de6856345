from datetime import date

import pytest

from mvportal.demo import accounts
from mvportal.refusals import Refusal
from programmes.isone import access
from programmes.isone.audits import services
from programmes.isone.audits.fieldwork import assign_fieldwork
from reviews.audits.costs import next_duty
from reviews.audits.demo import filled_sheet
from reviews.audits.fieldwork import draw_sample, upload_field_sheet
from reviews.values.selectors import value_in_force
from tests.programmes.isone.region import on
from tests.programmes.isone.test_audits import completed, evaluated, requested
from tests.reviews.audits.support import finalised, fresh
from tests.reviews.packages.support import built, verified


def test_a_firm_samples_the_sites_and_what_it_finds_goes_into_the_audited_value(region, signed_in, tmp_path):
    report, auditor = region.accepted(region.lights), accounts.auditor("isone")
    report.refresh_from_db()
    audit = requested(region, region.lights, by=region.reviewer)
    with on("2024-07-17"):
        audit = services.hold_audit(audit, by=region.reviewer, held_on=date(2024, 7, 17))
    reported = evaluated(region, audit).audited_mw
    assert not access.audits(auditor)

    work = assign_fieldwork(audit, auditor.memberships.get().organisation, by=region.reviewer)
    draw_sample(work, by=auditor)
    upload_field_sheet(work, filled_sheet(fresh(work), least=0.49, most=0.49), by=auditor)
    work = fresh(work)
    assert [bool(access.audits(each)) for each in (auditor, region.a.preparer)] == [True, False]
    assert str(work) in signed_in(auditor).get(audit.get_absolute_url()).text
    assert "Site by site" in signed_in(auditor).get(work.get_absolute_url()).text
    with pytest.raises(Refusal, match="Finalize or cancel"):
        completed(region, audit)

    work, value = finalised(region, work), lambda: value_in_force(region.lights, "monthly", report.occasion)
    assert (value().get("performance_mw"), next_duty(work)) == (reported, None)
    with pytest.raises(Refusal, match="Evaluate the month again"):
        completed(region, audit)
    evaluated(region, audit)
    audit = completed(region, audit, update_performance=True)
    assert (
        float(value().get("performance_mw")) == float(audit.audited_mw) == pytest.approx(float(reported) / 2, rel=0.02)
    )
    assert verified(built(report, auditor), tmp_path).verified
