"""What follows when a decision is superseded after others have come to rest on it."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from programmes.pjm_ee.addback.report import AddBackReport
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.final_values.jobs import zero_unreported
from programmes.pjm_ee.reports.planned import planned as held_to
from submissions.changes.covers import covers_of
from submissions.dossiers import Dossier
from submissions.models import Submission
from submissions.occasions import Occasion
from submissions.waivers import grant_waiver
from tests.programmes.pjm_ee.lifecycle import REPORT_DUE, YEAR, size, standing
from tests.programmes.pjm_ee.test_reports import audit


def reduce(submission, resource, nominated, annual):
    values = {resource.pk: {"nominated_mw": Decimal(nominated), "capacity_performance_mw": Decimal(annual)}}
    steps.decided(submission, "approved_reduced", reason="Wrong.", values=values, supersedes=submission.decision_id)


def deny(submission):
    steps.decided(
        submission, "denied", reason="Wrong.", inadequacies={"schedule": ""}, supersedes=submission.decision_id
    )


def test_a_report_keeps_its_plan_when_that_is_reduced_during_the_review(world, committed):
    with steps.on(REPORT_DUE):
        report = world.a.submit(steps.follow(world.a, committed.plan, "initial-report", YEAR))
    with steps.on(REPORT_DUE, 2):
        reduce(committed.plan, committed.west, 9, 7)
        steps.decided(report)
    assert standing(committed.east).finals.final.capacity == (10, 8)
    Submission.objects.filter(pk=report.pk).update(based_on=None)
    dossier = Dossier.of_revision(Submission.objects.get(pk=report.pk).revision)
    assert [each.plan.capacity for each in held_to(dossier)] == [(10, 8), (9, 7)]
    assert [cover.earlier for cover in covers_of(dossier)] == [committed.plan.revision]


def test_a_new_decision_on_an_old_plan_does_not_put_it_ahead_of_its_update(world, committed):
    third = steps.auction(YEAR, "3IA")
    with steps.on(third.opens, -35):
        steps.decided(world.a.submit(size(world.a, steps.follow(world.a, committed.plan, "updated-plan", third), 5)))
        reduce(committed.plan, committed.east, 9, 7)
    assert standing(committed.east).declared == (5, 4)


@pytest.mark.parametrize(("days", "approved_mw"), [(-1, 0), (0, 21.736)])
def test_the_add_back_rests_on_the_approvals_of_the_auctions_opening_day(planned, days, approved_mw):
    with steps.on(planned.auction.opens, days):
        deny(planned.plan)
        assert AddBackReport(YEAR).lines[0].october.addback_mw == approved_mw


def test_a_decision_after_an_audit_can_lower_the_final_values_but_not_raise_them(world, committed):
    with steps.on(REPORT_DUE):
        report = steps.reported(world.a, committed.plan, YEAR)
    audit(committed.east, date(2022, 5, 12), 9, 7)
    for day, decided, final in ((13, (10, 6), (9, 6)), (14, (0, 0), (0, 0)), (15, (10, 7), (9, 7))):
        with steps.on(date(2022, 5, day)):
            reduce(report, committed.east, *decided)
        assert standing(committed.east).finals.final.capacity == final


def test_the_audit_of_a_report_that_is_later_denied_does_not_lift_the_zero(world, committed):
    with steps.on(REPORT_DUE, 1):
        zero_unreported()
        terms = {"deadline": "report_due", "until": REPORT_DUE + timedelta(days=2), "reason": "A storm."}
        grant_waiver(world.a.organisation, Occasion("pjm-ee", YEAR), by=world.administrator, **terms)
    with steps.on(REPORT_DUE, 2):
        report = steps.reported(world.a, committed.plan, YEAR)
    audit(committed.east, date(2022, 5, 20), 9, 7)
    assert standing(committed.east).capacity == (9, 7)
    with steps.on(date(2022, 5, 25)):
        deny(report)
        zero_unreported()
    assert standing(committed.east).capacity == (0, 0)
