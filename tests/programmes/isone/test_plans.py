from datetime import date

import pytest

from mvportal.demo.loading import settle
from mvportal.notices.models import Notice
from programmes.isone.demo import accounts, data
from programmes.isone.plans.references import watch_references
from submissions.demo import filing
from submissions.demo.data import measures_csv
from submissions.drafts.analyses import add_analysis
from submissions.due import due_for
from submissions.workflow import steps
from tests.programmes.isone.region import JULY, PLANNING_DAY, SEPTEMBER, STUDY, YEAR, approved, codes, on

METER = {"model": "M", "measures": "demand", "accuracy": 2, "true_rms": True, "interval_minutes": 15}
SAMPLE = {
    "description": "Shops",
    "population": 5000,
    "cv": 0.5,
    "cv_source": "homogeneous",
    "required": 42,
    "planned": 50,
}


@pytest.fixture(autouse=True)
def _while_plans_are_open():
    with on(PLANNING_DAY):
        yield


def draft_for(region, measure_type, **details):
    return region.a.plan(region.a.resource("New", "CT", measure_type, **details), region.auction)


def faults_with(region, draft, **answers):
    """The errors that these answers bring. They are then taken back."""
    before = {each.key: each.answers for each in draft.sections.all()}
    region.answer(draft, **answers)
    found = codes(draft)
    region.answer(draft, **{key: {name: before[key].get(name) for name in given} for key, given in answers.items()})
    return found - {"incomplete"}


def test_each_rule_on_a_generation_plan_stops_it_at_its_limit(region):
    draft = draft_for(region, "generation")
    assert codes(draft) == codes(draft, "warning") == set()
    for answers, expected in [
        ({"approach": {"options": ["A", "B"]}}, {"wrong_option"}),
        ({"sampling": {"uses_sampling": True}}, {"generation_sampled"}),
        ({"project": {"measurement_basis": ["sampled"]}}, {"generation_sampled"}),
        ({"baseline": {"baseline_methodologies": ["type_1"]}}, {"wrong_baseline"}),
        ({"baseline": {"baseline_situations": ["none", "variable_load"]}}, {"baseline_conflict"}),
        ({"monitoring": {"systems_affected": ["other"]}}, {"generation_undeclared"}),
        ({"meters": {"uses_meters": False}}, {"not_metered"}),
        ({"meters": {"devices": [METER]}}, set()),
        ({"meters": {"devices": [METER | {"accuracy": 2.1}]}}, {"meter_inadequate"}),
        ({"meters": {"devices": [METER | {"true_rms": False}]}}, {"meter_inadequate"}),
        ({"meters": {"devices": [METER | {"interval_minutes": 16}]}}, {"meter_inadequate"}),
        ({"meters": {"devices": [METER | {"accuracy": 3}], "meter_alternatives": "Two in series."}}, set()),
        ({"meters": {"devices": [METER | {"measures": "proxy"}]}}, {"not_metered"}),
    ]:
        assert faults_with(region, draft, **answers) == expected, answers
    add_analysis(draft, "sample_savings", draft.claims.get(), by=region.a.preparer)
    assert "wrong_method" in codes(draft)


def test_load_management_takes_option_b_or_c_and_a_baseline_for_all_hours(region):
    draft = draft_for(region, "load_management")
    assert codes(draft) == set()
    assert faults_with(region, draft, approach={"options": ["C"]}) == set()
    assert faults_with(region, draft, approach={"options": ["B", "D"]}) == {"wrong_option"}
    assert faults_with(region, draft, baseline={"baseline_situations": ["none"]}) == {"baseline_missing"}
    filing.calculate_with(
        draft, "stipulated", by=region.a.preparer, files=region.a.measures([draft.claims.get().resource])
    )
    assert "wrong_method" in codes(draft)


@pytest.mark.parametrize(
    ("nameplate", "points", "expected"),
    [
        ("4.999", "single", set()),
        ("5.000", "single", {"waiver_refused"}),
        ("5.001", "single", {"waiver_refused", "large_generation"}),
        ("9.000", "multiple", set()),
    ],
)
def test_five_megawatts_of_nameplate(region, nameplate, points, expected):
    draft = draft_for(region, "generation", nameplate_mw=nameplate, delivery_points=points, net_supply_capable=True)
    filing.claim_as_calculated(draft, by=region.a.preparer, load_reporting_waived=True)
    assert codes(draft) == expected


def test_only_an_approved_plan_waives_load_reporting(region):
    plan = steps.reopen(region.plan_of(region.engine), "revise", by=region.a.preparer)
    filing.claim_as_calculated(plan, by=region.a.preparer, load_reporting_waived=True)
    region.a.submit(plan)
    unwaived = approved(region.accepted(region.engine))
    accounts.approve(plan, by=region.reviewer)
    waived = approved(region.accepted(region.engine, JULY + 1))
    assert unwaived["with_losses_mw"] > unwaived["performance_mw"]
    assert waived["with_losses_mw"] == waived["performance_mw"]


def test_the_table_of_measures_is_held_to_site_records_baselines_references_and_five_megawatts(region):
    draft = draft_for(region, "efficiency")
    assert codes(draft) == codes(draft, "warning") == set()
    rows = data.measures_of([draft.claims.get().resource], YEAR - 2)
    rows[0] |= {"quantity": 5000, "baseline_kw": 3, "installed_kw": 1, "summer_cf": 0.5, "in_service_rate": 1}
    rows[0] |= {"distribution_company": "", "baseline_type": "current_load"}
    rows[1] |= {"reference_document": "Old study", "reference_date": "2015-01-01"}
    filing.calculate_with(draft, "stipulated", by=region.a.preparer, files={"measures": ("m.csv", measures_csv(rows))})
    assert codes(draft) == {"large_facility", "reference_aged"}
    assert codes(draft, "warning") >= {"site_record_missing", "wrong_baseline", "reference_unlisted"}


def test_a_sampling_plan_must_reach_ten_percent_at_eighty(region):
    draft = draft_for(region, "efficiency")
    assert faults_with(region, draft, project={"measurement_basis": ["sampled"]}) == {"sampling_undeclared"}
    assert faults_with(region, draft, sampling={"uses_sampling": True}) == {"sampling_plan_missing"}
    region.a.attach(draft, "sampling", "sampling-plan.txt")
    for change, expected in [
        ({}, set()),
        ({"required": 41}, {"sample_too_small"}),
        ({"population": 100, "required": 30}, set()),
        ({"population": 100, "required": 29}, {"sample_too_small"}),
        ({"cv": 0.4}, {"cv_too_low"}),
        ({"cv": 0.4, "cv_source": "measured", "required": 27}, set()),
        ({"planned": 41}, {"planned_size"}),
    ]:
        assert faults_with(region, draft, sampling={"uses_sampling": True, "samples": [SAMPLE | change]}) == expected


def test_a_document_over_five_years_old_needs_a_justification(region):
    draft = draft_for(region, "efficiency")
    for row, expected in [
        ({"published": "2019-01-10"}, set()),
        ({"published": "2019-01-09"}, {"reference_aged"}),
        ({"published": "2019-01-09", "justification": "Nothing newer exists."}, set()),
        ({"published": "2024-01-11"}, {"reference_in_future"}),
    ]:
        listed = {"reference_documents": [{"title": "Study", "publisher": "Council"} | row]}
        assert faults_with(region, draft, references=listed) == expected


def test_a_document_that_ages_later_is_flagged_until_an_addendum_is_approved(region):
    accounts.auction(YEAR + 4, date(2024, 12, 1))
    plan, told = (
        region.plan_of(region.lights),
        Notice.objects.filter(user=region.a.officer, subject__contains="out of date"),
    )

    def addenda():
        return [due.deadline.day for due in due_for(region.a.organisation) if due.key.startswith("isone-addendum")]

    for day, notices in (("2024-08-15", 0), ("2024-08-16", 1), ("2024-08-17", 1)):
        with on(day):
            watch_references()
        assert told.count() == notices
    assert codes(region.reported(region.lights, JULY), "warning") == set()
    september = region.reported(region.lights, SEPTEMBER)
    assert codes(september, "warning") == {"reference_aged"}
    with on("2024-10-02"):
        assert addenda() == [date(2024, 11, 1)]
        steps.reopen(plan, "revise", by=region.a.preparer)
        assert codes(plan) == {"reference_aged"}
        rows = plan.sections.get(key="references").answers["reference_documents"]
        rows[-1] |= {"title": STUDY.upper(), "justification": "The hours have been checked again."}
        region.answer(plan, references={"reference_documents": rows})
        settle()
        region.approve(plan)
        assert addenda() == []
    assert codes(september, "warning") == set()
