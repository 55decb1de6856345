from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from calculations.calendars.eastern import EASTERN
from mvportal import clock
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.final_values.jobs import set_final_values, zero_unreported
from programmes.pjm_ee.final_values.services import record_audited_values
from programmes.pjm_ee.models import FinalValue
from submissions.demo import filing
from submissions.documents.jobs import make_documents
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver
from tests.pdfs import text_of
from tests.programmes.pjm_ee.lifecycle import FPR, REPORT_DUE, YEAR, found, standing

INSPECTION = "Inspect a sample of sites"
"""The plan has it done by April 27, 2022."""


def inspected(world, draft, day):
    answers = {"schedule": {"activities": [{"activity": INSPECTION.lower(), "completed": day}]}}
    filing.answer_sections(draft, answers, by=world.a.preparer)
    return found(draft)


def run_scheduler(days_late):
    with steps.on(REPORT_DUE, days_late):
        zero_unreported()


def test_a_missed_timeline_can_be_approved_only_at_zero_and_costs_one_year(world, committed, signed_in):
    with steps.on(REPORT_DUE):
        report = steps.follow(world.a, committed.plan, "initial-report", YEAR)
        assert "timeline_missed" not in inspected(world, report, date(2022, 4, 27))
        assert "not shown as done" in inspected(world, report, None)["timeline_missed"].message
        assert "completed_in_future" in inspected(world, report, date(2022, 5, 11))
        assert "$350,400.00" in inspected(world, report, date(2022, 4, 28))["shortfall"].message
        assert (
            "Planned and installed" in signed_in(world.a.preparer).get(reverse("submissions:check", args=[report])).text
        )
        filing.answer_sections(report, {"schedule": {"zero_accepted": True}}, by=world.a.preparer)
        world.a.submit(report)
        with pytest.raises(Refusal, match="missed its timeline"):
            steps.decided(report)
        form = signed_in(world.reviewer).get(reverse("reviews:decide", args=[report])).context["form"]
        assert form[f"value-{committed.east.pk}-nominated_mw"].initial == 0
        zero = dict.fromkeys(["nominated_mw", "capacity_performance_mw"], Decimal(0))
        steps.decided(
            report, "approved_reduced", reason="Late.", values={committed.east.pk: zero, committed.west.pk: zero}
        )
    final = standing(committed.east).finals.final
    assert (final.source, INSPECTION in final.reason) == ("zeroed", True)
    with steps.on(date(2023, 5, 1)):
        following = steps.follow(world.a, report, "updated-report", YEAR + 1)
        assert "timeline_missed" not in inspected(world, following, date(2022, 4, 28))


@pytest.mark.parametrize(("age", "severity"), [(2, "warning"), (3, "error")])
def test_another_method_is_barred_from_2025(world, planned, age, severity):
    with steps.on(steps.report_deadline(YEAR + age)):
        report = steps.follow(world.a, planned.plan, "initial-report", YEAR + age)
        study = {"name": "Study", "equivalent_to": "B", "justification": "Loggers.", "summer_kw": 5}
        filing.calculate_with(report, "other_method", planned.east, by=world.a.preparer, inputs=study)
        findings = found(report)
    assert findings["method_not_planned"].severity == severity
    assert "workbook_as_planned" in findings


def test_only_a_committed_resource_goes_to_zero_and_not_before_its_deadline(committed):
    with clock.held_at(datetime(2022, 5, 11, 0, 30, tzinfo=EASTERN)):
        zero_unreported()
    assert not FinalValue.objects.exists()
    run_scheduler(1)
    run_scheduler(2)
    assert [(each.resource, each.source) for each in FinalValue.objects.all()] == [(committed.east, "zeroed")]
    with pytest.raises(IntegrityError), transaction.atomic():
        FinalValue.objects.update(nominated_mw=5)


def test_a_waiver_after_zeroing_lets_a_report_set_the_values(world, committed):
    run_scheduler(1)
    with steps.on(REPORT_DUE, 2):
        terms = {"deadline": "report_due", "until": REPORT_DUE + timedelta(days=5), "reason": "A storm."}
        grant_waiver(world.a.organisation, Occasion("pjm-ee", YEAR), by=world.administrator, **terms)
        steps.reported(world.a, committed.plan, YEAR)
    run_scheduler(9)
    assert standing(committed.east).capacity == (10, 8)
    assert committed.east.final_values.count() == 2


def test_an_approval_that_is_superseded_by_a_denial_leaves_zero(world, committed):
    with steps.on(REPORT_DUE):
        report = steps.reported(world.a, committed.plan, YEAR)
        set_final_values(None, report.revision_id)
    run_scheduler(1)
    assert committed.east.final_values.count() == 1
    with steps.on(REPORT_DUE, 5):
        steps.decided(report, "denied", reason="Wrong.", inadequacies={"as-built": ""}, supersedes=report.decision_id)
    run_scheduler(6)
    assert standing(committed.east).capacity == (0, 0)
    assert "was not approved" in standing(committed.east).finals.final.reason


def audit(resource, day, nominated, annual):
    with steps.on(day):
        values = {"nominated_mw": nominated, "capacity_performance_mw": annual}
        return record_audited_values(resource, YEAR, reference=f"A-{day}", by=None, **values)


def test_an_audit_before_june_is_final_and_a_later_one_only_adds_to_the_shortfall(world, committed):
    audit(committed.east, date(2022, 5, 9), 9, 7)
    with steps.on(REPORT_DUE):
        steps.reported(world.a, committed.plan, YEAR)
    assert standing(committed.east).finals.final.capacity == (9, 7)
    assert audit(committed.east, date(2022, 6, 1), 12, 6) == audit(committed.east, date(2022, 6, 1), 12, 6)
    now = standing(committed.east)
    assert (now.finals.final.capacity, now.capacity) == ((9, 7), (9, 6))
    assert now.retroactive_charge == pytest.approx(FPR * 120 * 181)
    for values in ((1, 2), (-1, -1), (float("nan"), 0)):
        with pytest.raises(Refusal):
            audit(committed.east, date(2022, 7, 1), *values)


def test_a_reports_pdf_says_who_signed_which_values(world, planned):
    with steps.on(REPORT_DUE):
        report = world.a.submit(steps.follow(world.a, planned.plan, "initial-report", YEAR))
    make_documents(report.revision, only=f"{report}-r1-submission.pdf")
    printed = text_of(report.revision.documents.get())
    for expected in (report.reference, "Provider A", "2022/23", "Officer A, Vice President"):
        assert expected in printed
    assert report.revision.sha256 in printed.replace(" ", "")
    assert "Lamps 1 Final Nominated EE Value 10.000 MW" in printed
    assert "Lamps 2 Final Capacity Performance value 8.000 MW" in printed
    assert f"Changes since the Initial M&V Plan {planned.plan.reference}" in printed
