"""What a later event does to an earlier value, what is said of it first, and how it is put right."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.history.models import Event
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal
from programmes.pjm_ee.addback.report import AddBackReport
from programmes.pjm_ee.compliance.replacements import proposals, replace_capacity
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.demo import steps
from reviews.assignment import assign
from reviews.audits.costs import record_charge, state_cost
from reviews.audits.fieldwork import state_findings
from reviews.audits.models import Audit
from reviews.audits.opening import assign_audit, open_audit
from reviews.double_claims.models import Match, Resolution
from reviews.double_claims.resolving import matches_path
from reviews.double_claims.restating import apply_earlier_rulings
from reviews.double_claims.selectors import rows_in_question
from reviews.values.corrections import set_aside
from reviews.values.selectors import ValuesInForce, value_in_force
from submissions.models import Decision
from tests.api.support import Api
from tests.programmes.pjm_ee.lifecycle import FPR, YEAR, approved_plan, standing
from tests.programmes.pjm_ee.test_reports import audit
from tests.reviews.audits.support import finalised, fresh, inspected, paper
from tests.reviews.double_claims.conftest import filed  # noqa: F401
from tests.reviews.double_claims.test_double_claims import SITE, THEIRS
from tests.reviews.values.support import csv_of, previewed, reported, rule, text_of
from tests.reviews.values.test_any_order import supersede

MAY_20 = date(2022, 5, 20)
AT_ZERO = 8 * 120 * 365
"""The year's charge on 8 MW at $100."""


def values_page(resource):
    return reverse("values:resource", args=[resource.pk])


def test_a_denial_shows_what_it_costs_first_and_takes_the_audit_and_the_cover_with_it(world, signed_in):
    report, east, west = reported(world)
    with steps.on(MAY_20):
        audit(east, MAY_20, 6, 6)
        audit(west, MAY_20, 9, 7)
        replace_capacity(west, east, YEAR, period="summer", ucap_mw=Decimal(1), by=world.a.preparer)
        before, client = standing(east).charge, signed_in(world.reviewer)
        written = (Decision.objects.count(), Event.objects.count(), Notice.objects.count())
        denial = {"revision": 1, "supersedes": report.decision_id, "outcome": "denied", "reason": "Invented."}
        shown, confirm = previewed(client, reverse("reviews:decide", args=[report]), denial | {"part-as-built": "on"})
        assert f"costs the provider an estimated ${AT_ZERO - before:,.2f}" in shown
        assert "9.000 MW No value −9.000 MW" in shown
        assert f"the audit A-{MAY_20} will no longer count" in shown
        assert written == (Decision.objects.count(), Event.objects.count(), Notice.objects.count())
        assert confirm().status_code == 302
        assert (standing(west).finals.final, standing(east).charge) == (None, pytest.approx(AT_ZERO))
        provider = signed_in(world.a.preparer)
        for path in (
            reverse("submissions:home"),
            report.get_absolute_url(),
            east.get_absolute_url(),
            values_page(east),
        ):
            page = text_of(provider.get(path))
            assert "Set to zero" in page, path
            assert f"8.000 MW short, ${8 * 120 * 184:,.2f} to pay" in page, path


def test_a_preview_that_has_gone_stale_is_shown_again(world, signed_in):
    report, east, _ = reported(world)
    with steps.on(MAY_20):
        ruling = {"everything": "on", "newest": Match.objects.latest("pk").pk, "outcome": "disallowed", "note": "One."}
        shown, confirm = previewed(signed_in(world.reviewer), f"{matches_path(report.revision)}?show=all", ruling)
        assert "10.000 MW 9.000 MW −1.000 MW" in shown
        assert f"${(8 - 7.2 * FPR) * 120 * 181:,.2f} to pay" in shown
        audit(east, MAY_20, 9.5, 8)
        assert "9.500 MW 9.000 MW −0.500 MW" in text_of(confirm())
        assert standing(east).capacity == (Decimal("9.5"), 8)


def test_a_second_audit_says_what_becomes_of_the_first_and_either_can_be_set_aside(world, signed_in):
    report, east, _ = reported(world)
    audit(east, date(2022, 5, 15), 7, 6)
    client = signed_in(world.reviewer)
    with steps.on(MAY_20):
        second = open_audit(report, east, by=world.reviewer, reason="Disputed.")
        assign_audit(second, world.reviewer, by=world.reviewer)
        state_findings(second, [paper()], by=world.reviewer, summer_kw=Decimal(9000), winter_kw=Decimal(7000))
        findings = {"findings": fresh(second).findings_id, "conclusion": "More were found."}
        shown, confirm = previewed(client, reverse("audits:finalise", args=[second.pk]), findings)
        assert "the audit A-2022-05-15 will no longer count" in shown
        confirm()
    assert (
        "It was audited before, in A-2022-05-15"
        in world.a.preparer.notices.filter(key__startswith="final").latest("pk").body
    )
    audit(east, date(2022, 7, 1), 5, 4)
    audit(east, date(2022, 8, 1), 8, 3)
    assert (standing(east).declared, standing(east).capacity) == ((9, 7), (5, 3))
    with steps.on(date(2022, 8, 2)):
        wrong = value_in_force(east, "report", report.occasion).facts[-2].key
        with pytest.raises(PermissionDenied):
            set_aside(east, wrong, by=world.a.officer, reason="We dislike it.")
        shown, confirm = previewed(
            client, reverse("values:set_aside", args=[east.pk, wrong]), {"reason": "Not its sites."}
        )
        assert "gains the provider an estimated" in shown
        confirm()
        assert standing(east).capacity == (8, 3)
        with pytest.raises(Refusal, match="already been set aside"):
            set_aside(east, wrong, by=world.reviewer, reason="Again.")
        page = text_of(signed_in(world.a.preparer).get(values_page(east)))
    assert page.count("No longer counts") == 2
    assert "A-2022-07-01 is set aside. Not its sites." in page


def test_an_audit_of_a_plan_moves_the_plans_value_and_a_wrong_billing_month_is_corrected(world):
    closed = finalised(world, inspected(world))
    value = value_in_force(closed.resource, "plan", closed.submission.occasion)
    assert value.get("nominated_mw") == closed.outcome.annex.figures[0].recorded != closed.approved["nominated_mw"]
    state_cost(closed, by=world.reviewer, cost=Decimal(10), uploads=[paper()])
    with pytest.raises(Refusal, match="Check the year"):
        record_charge(closed, by=world.reviewer, month=date(2072, 1, 1))
    Audit.objects.update(billing_month=date(2072, 1, 1))
    with pytest.raises(Refusal, match="say why"):
        record_charge(closed, by=world.reviewer, month=clock.today())
    record_charge(closed, by=world.reviewer, month=clock.today(), reason="A slip.")
    assert fresh(closed).billing_month == clock.today().replace(day=1)
    assert Event.objects.filter(chain=closed.chain).last().summary.endswith("and not in January 2072")


@pytest.mark.parametrize("whose", ["rival", "own"])
def test_one_installation_counts_once_whoever_claims_it_twice(world, filed, signed_in, whose):  # noqa: F811
    first = world.decided(filed(world.a, SITE), "approved")
    second, resource = filed(world.b if whose == "rival" else world.a, THEIRS), first.claims.get().resource

    def in_force():
        return value_in_force(resource, "plan", first.occasion).get("nominated_mw")

    approved, client = in_force(), signed_in(world.reviewer)
    rule(world, second, "stands")
    assert approved - in_force() == Decimal("0.1")
    assert Ledger().of(resource, first.year).declared.nominated_mw == in_force()
    assert rows_in_question(first.revision).count() == 1
    told = world.a.preparer.notices.get(key__startswith="value:").body
    assert "1 row" in told
    assert second.reference not in told
    assert f"Decide {first}" in text_of(client.get(reverse("reviews:queue")))
    with pytest.raises(Refusal, match="already found to stand"):
        rule(world, first, "stands")
    left = {
        key: each
        for key, each in value_in_force(resource, "plan", first.occasion).figures.items()
        if "period" not in key
    }
    supersede(first, world.reviewer, "approved_reduced", {resource.pk: left})
    assert "to decide again" not in text_of(client.get(reverse("reviews:queue")))
    rule(world, first, "distinct")
    assert set(Match.objects.values_list("resolution__outcome", flat=True)) == {"distinct"}


def test_a_ruling_from_before_the_upgrade_takes_effect_and_leaves_the_add_back_of_its_day(world, filed):  # noqa: F811
    plan = filed(world.a, SITE, THEIRS)
    rule(world, plan, "distinct")
    world.decided(plan, "approved")
    steps.enter_parameter("forecast_pool_requirement", plan.year, 1.0)
    (value,), added_back = ValuesInForce(), AddBackReport(plan.year).lines[0].approved_mw
    ruling = {"outcome": "disallowed", "note": "One.", "reviewer": world.reviewer, "match_ids": []}
    Match.objects.update(resolution=Resolution.objects.create(revision=plan.revision, **ruling))
    with steps.on(plan.auction.opens, 1):
        apply_earlier_rulings()
        apply_earlier_rulings()
        (now,) = ValuesInForce()
        assert (value.get("nominated_mw") - now.get("nominated_mw"), len(now.facts)) == (Decimal("0.1"), 2)
        assert AddBackReport(plan.year).lines[0].approved_mw == added_back > 0


@pytest.mark.parametrize("mw", ["7.361"])
def test_a_shortfall_reads_the_same_wherever_it_shows_and_is_never_zero_beside_a_charge(world, signed_in, mw):
    _, east, _ = reported(world)
    with steps.on(MAY_20):
        audit(east, MAY_20, Decimal(mw), 7)
        asked = proposals(list(Ledger(year=YEAR)))[0].ucap_mw
        client, query = signed_in(world.a.preparer), {"year": str(YEAR)}
        (row, _, *_) = csv_of(client.get(reverse("pjm_ee:compliance_csv"), query))
        assert Decimal(row["shortfall_mw"]) == asked == 8 - Decimal(row["ucap_mw"]) > 0
        assert f"8.000 MW {asked} MW $" in text_of(client.get(reverse("pjm_ee:overview"), query))
        assert f"{asked} MW short" in text_of(client.get(values_page(east)))


def test_any_number_of_values_take_the_same_queries(world):
    def queries():
        with CaptureQueriesContext(connection) as made:
            values, _ = ValuesInForce().read()
        return len(made), len(values)

    with steps.on(MAY_20):
        reported(world)
        (few, before) = queries()
    approved_plan(world.b, "PECO", "BGE", "COMED")
    with steps.on(MAY_20):
        assert queries() == (few, before + 3)


def test_an_outside_reviewer_previews_megawatts_and_no_dollars(world):
    report, _, _ = reported(world)
    firm = accounts.organisation("Review firm", Organisation.Kind.INDEPENDENT, "pjm-ee")
    outsider = accounts.account("outsider", "Outside reviewer", Role.REVIEWER, firm)
    assign(report, outsider, by=world.reviewer)
    denial = {"outcome": "denied", "reason": "No.", "inadequacies": {"as-built": ""}, "supersedes": report.decision_id}
    theirs, ours = (
        Api.of(each).preview_decision(report.reference, 1, **denial).json() for each in (outsider, world.reviewer)
    )
    assert (theirs["moves"], theirs["shifts"], Decimal(ours["cost"])) == (ours["moves"], [], AT_ZERO)
