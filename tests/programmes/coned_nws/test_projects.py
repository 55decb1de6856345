from datetime import date
from decimal import Decimal

import pytest

from calculations.rulebooks.loader import rulebook
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.projects.agreements import agreement_for
from reviews.assignment import assign
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.demo import filing
from submissions.drafts.claims import add_resources
from submissions.due import due_for
from submissions.states import State
from submissions.workflow import steps
from tests.programmes.coned_nws.summer import codes, discharging, statement

POINTS = rulebook(PROGRAMME).tables["trend_points"]
ALWAYS = [key for key, point in POINTS.items() if point["required"]]


def test_the_plan_asks_for_the_rulebooks_trend_points():
    sections = rulebook(PROGRAMME).kinds["project"].sections
    (asked,) = [each for section in sections for each in section.questions if each.key == "trend_points"]
    assert asked.choices == {key: point["label"] for key, point in POINTS.items()}


@pytest.mark.parametrize(
    ("technology", "changes", "expected"),
    [
        ("storage", {}, set()),
        ("storage", {"agreement": {"overload_start": "00:00", "overload_end": "00:00"}}, set()),
        ("storage", {"agreement": {"overload_end": "21:30"}}, {"overload_hours"}),
        ("storage", {"agreement": {"overload_end": "12:00"}}, {"overload_hours"}),
        ("storage", {"agreement": {"last_year": 2024}}, {"contract_over"}),
        ("storage", {"agreement": {"incentive_per_kw": None}}, {"incomplete"}),
        ("storage", {"metering": {"trend_points": ALWAYS[1:]}}, {"trend_points"}),
        ("fuel_cell", {"metering": {"trend_points": [*ALWAYS, "fuel"]}}, set()),
        ("chp", {"metering": {"trend_points": [*ALWAYS, "fuel"]}}, {"trend_points"}),
        ("storage", {"commissioning": {"tested_kw": 999}}, {"test_below_capacity"}),
        ("storage", {"commissioning": {"commissioned": False}}, {"not_commissioned"}),
    ],
)
def test_what_is_found_in_a_project(summer, technology, changes, expected):
    assert codes(summer.plan(technology, **changes)) == expected


def test_a_submission_is_for_one_project_with_its_documents(summer):
    plan = summer.plan()
    add_resources(plan, [summer.a.project("Another")], by=summer.a.preparer)
    plan.attachments.all().delete()
    assert codes(plan) == {"one_project", "incomplete", "drawings_missing", "record_missing"}


def test_terms_hold_only_as_the_utility_approves_them(summer):
    plan = summer.a.submit(summer.plan())
    project = plan.claims.get().resource
    with pytest.raises(Refusal, match="no agreement"):
        summer.upload(project, discharging(1000))
    with pytest.raises(Refusal, match="0 kW"):
        decide(
            plan,
            Verdict(State.APPROVED_REDUCED, 1, "No.", {project.pk: {"capacity_kw": Decimal(0)}}),
            by=summer.utility,
        )
    verdict = Verdict(State.APPROVED_REDUCED, 1, "As signed.", {project.pk: {"capacity_kw": Decimal(800)}})
    decide(plan, verdict, by=summer.utility)
    assert agreement_for(project.pk, 2025).capacity_kw == 800


def test_an_independent_reviewer_cannot_confirm_terms(summer):
    firm = accounts.organisation("M&V vendor", Organisation.Kind.INDEPENDENT, PROGRAMME)
    vendor, plan = accounts.account("vendor", "Vendor", Role.REVIEWER, firm), summer.a.submit(summer.plan())
    assign(plan, vendor, by=summer.utility)
    with pytest.raises(Refusal, match="utility's own staff"):
        decide(plan, Verdict(State.APPROVED, 1), by=vendor)


def test_a_revised_incentive_reaches_the_season_only_once_it_is_approved(summer):
    project = summer.confirmed()
    summer.event(project)
    season = summer.upload(project, discharging(1000))
    plan = steps.reopen(agreement_for(project.pk, 2025).revision.submission, "revise", by=summer.a.preparer)
    filing.answer_sections(plan, {"agreement": {"incentive_per_kw": 3000}}, by=summer.a.preparer)
    summer.a.submit(plan)
    settle()
    assert statement(season).payment == 100_000
    summer.approve(plan)
    assert statement(season).payment == 150_000


def test_terms_for_a_later_summer_leave_earlier_ones_alone(summer):
    project = summer.confirmed()
    summer.confirmed(project=project, year=2026, kw=700, agreement={"last_year": 2027})
    found = [agreement_for(project.pk, year) for year in range(2024, 2029)]
    assert [each and each.capacity_kw for each in found] == [None, 1000, 700, 700, None]


def test_a_coming_restriction_follows_a_new_overload_period(summer):
    project = summer.confirmed()
    (call,) = declaring.declare_restricted_day([project], date(2026, 7, 1), by=summer.utility)
    summer.confirmed(project=project, year=2026, agreement={"overload_start": "15:00"})
    call.refresh_from_db()
    assert call.times == "July 1, 2026, 15:00 EDT to 22:00 EDT"


def test_a_season_is_due_once_whether_begun_or_not(summer):
    project = summer.confirmed()
    for action in ("Upload its readings", "Finish the draft"):
        assert [(due.action, str(due.deadline.day)) for due in due_for(summer.a.organisation)] == [
            (action, "2025-10-31")
        ]
        summer.upload(project, discharging(1000))
