"""What Manual 18B §7a, §8a, §9.1.1, §11 and §12 ask of a plan because of its methods."""

from datetime import date, timedelta

import pytest

from calculations.findings import Severity
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from mvportal import clock
from programmes.pjm_ee.demo import options
from programmes.pjm_ee.demo.accounts import measures_of
from programmes.pjm_ee.demo.method_answers import method_answers
from programmes.pjm_ee.method_checks import method_requirements
from programmes.pjm_ee.method_checks.register import calibration_due
from submissions.checks import findings_for
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.analyses import add_analysis
from submissions.models import Submission

ALWAYS = {"Choice of method", "Baseline conditions", "Equipment records"}


def plan(world, *offers, zone="PECO", **answers):
    draft = world.a.start("Plan", world.auction, [world.resource(zone=zone)])
    for offer in offers:
        add_analysis(draft, offer, draft.claims.get(), by=world.a.preparer)
    answer(world, draft, **answers)
    return draft


def answer(world, draft, **answers):
    filing.answer_sections(draft, {key.replace("_", "-"): each for key, each in answers.items()}, by=world.a.preparer)


def found(draft, section=None):
    flags = method_requirements(Dossier.of_draft(draft))
    return [flag for flag in flags if section in (None, flag.task.removeprefix("section:"))]


@pytest.mark.parametrize(
    ("offers", "sections"),
    [
        (["stipulated", "sample_plan", "meter_validation"], {"Control of bias", "Equipment records"}),
        (["other_method"], ALWAYS),
        (["metered"], ALWAYS | {"Control of bias", "Meter register"}),
    ],
)
def test_sections_are_needed_only_when_a_method_calls_for_them(world, offers, sections):
    assert {flag.where for flag in found(plan(world, *offers))} == sections


def test_before_2025_26_any_option_may_be_used_without_a_case_for_it(world):
    world.auction.year = DeliveryYear.holding(date(2024, 7, 1))
    world.auction.save()
    assert {flag.where for flag in found(plan(world, "regression"))} == {
        "Baseline conditions",
        "Control of bias",
        "Equipment records",
        "Meter register",
    }


@pytest.mark.parametrize(
    ("offer", "manual_applies", "must_compare"),
    [("metered", "none", False), ("metered", "some", True), ("metered", "all", True), ("regression", "none", True)],
)
def test_only_the_default_option_needs_no_comparison(world, offer, manual_applies, must_compare):
    draft = plan(world, offer, choice_of_method={"manual_applies": manual_applies})
    assert any("more accurate" in flag.message for flag in found(draft)) == must_compare


def test_a_study_must_be_local_and_recent(world):
    draft, earliest = plan(world, "metered"), (world.auction.year - 4).start
    for area, completed, codes in (
        ("pe", earliest, []),
        ("emaac", earliest, []),
        ("PECO", earliest - timedelta(days=1), ["study_too_old"]),
        ("SWMAAC", earliest, ["study_elsewhere"]),
        ("RTO", earliest, ["study_elsewhere"]),
    ):
        studies = [{"title": "Study", "area": area, "completed": completed}]
        answer(world, draft, choice_of_method={"manual_applies": "none", "studies": studies})
        assert [flag.code for flag in found(draft, "choice-of-method")] == codes, area


def test_a_regression_needs_statistical_controls_and_weather_records(world):
    draft = plan(world, "regression", bias={"techniques": ["measurement"]}, equipment_records={"systems": ["hvac"]})
    assert [flag.rule for flag in found(draft, "bias")] == ["Manual 18B §9.1.1(4)"]
    assert [flag.rule for flag in found(draft, "equipment-records")] == ["Manual 18B §11.1(5)"]


def test_a_current_load_baseline_needs_evidence_and_a_retrofit(world):
    draft = plan(world)
    rows = measures_of([draft.claims.get().resource])
    world.a.upload_measures(draft, [row | {"baseline_type": "current_load"} for row in rows])
    assert [flag.code for flag in found(draft, "baseline-conditions")] == ["incomplete"]
    answer(world, draft, baseline_conditions={"baselines": ["current_load"], "new_construction": True})
    assert [flag.code for flag in found(draft, "baseline-conditions")] == [
        "wrong_baseline",
        "baseline_evidence_missing",
    ]


def test_meters_on_the_old_equipment_are_no_standard_baseline(world):
    draft = plan(world, "metered", baseline_conditions={"baselines": ["standard"]})
    assert [flag.code for flag in found(draft, "baseline-conditions")] == ["baseline_is_current_load"]


def test_each_device_is_held_to_the_limits_of_section_12(world):
    draft, good = plan(world), method_answers(world.auction.year)["meter-register"]["devices"][0]
    old, ieee = clock.today() - timedelta(days=3 * 366), {"meets_ieee": "yes"}
    for changes, codes in (
        ({"accuracy": 2, "drift_minutes": 2, "circuit": "harmonics", "sampling_khz": "2.6", **ieee}, []),
        ({"accuracy": "2.01", "true_rms": "no"}, ["meter_not_true_rms", "meter_accuracy"]),
        ({"circuit": "harmonics", "sampling_khz": "2.5", **ieee}, ["meter_sampling"]),
        ({"circuit": "harmonics", **ieee}, ["incomplete"]),
        ({"circuit": "partial", "meets_ansi": "no"}, ["meter_phases", "meter_standard"]),
        ({"drift_minutes": "2.5", "interval_minutes": 61}, ["meter_clock", "meter_interval"]),
        ({"recording": "snapshots", "interval_minutes": 15}, []),
        ({"recording": "snapshots", "interval_minutes": 16}, ["meter_interval"]),
        ({"calibrated": old}, ["meter_calibration"]),
        ({"calibrated": old, "recalibration_months": 60}, []),
        ({"calibrated": old, "measures": "other", "accuracy": 10}, []),
        ({"recalibration_months": 6}, ["meter_calibration"]),
    ):
        answer(world, draft, meter_register={"devices": [good | changes]})
        assert [flag.code for flag in found(draft)] == codes, changes


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({"pulses": "within"}, []),
        ({"pulses": "beyond"}, ["(4)"]),
        ({"measures": "electrical", "circuit": "harmonics", "meets_ieee": "yes"}, []),
        ({"measures": "electrical", "circuit": "harmonics", "meets_ieee": "no"}, ["(5)"]),
        ({"measures": "electrical", "circuit": "harmonics"}, ["(5)"]),
    ],
)
def test_pulse_rates_and_harmonics_are_asked_of_each_device(world, changes, rules):
    device = method_answers(world.auction.year)["meter-register"]["devices"][0] | changes
    draft = plan(world, meter_register={"devices": [device]})
    assert [flag.rule.removeprefix("Manual 18B §12.1") for flag in found(draft)] == rules


@pytest.mark.parametrize(
    ("offer", "rule", "answers"),
    [
        ("stipulated", "§9.1.1(2)", {"bias": {"reference_documents": "The state's manual."}}),
        ("load_shape", "§9.1.1(2)", {"bias": {"reference_documents": "None."}}),
        ("sample_savings", "§9.2.2(6)", {"bias": {"cv_bias": "We add sites."}}),
        ("stipulated", "§11.1", {"equipment_records": {"systems": ["lighting"]}}),
    ],
)
def test_what_a_plan_owes_for_its_methods(world, offer, rule, answers):
    if offer == "load_shape":  # It was last offered for this year.
        world.auction.year = DeliveryYear(2024)
        world.auction.save()
    draft = plan(world, offer)
    assert f"Manual 18B {rule}" in [flag.rule for flag in found(draft)]
    answer(world, draft, **answers)
    assert f"Manual 18B {rule}" not in [flag.rule for flag in found(draft)]


@pytest.mark.parametrize(
    ("year", "own"), [(2024, {"not_planned_otherwise"}), (2025, {"market_caused", "still_working"})]
)
def test_the_baseline_questions_of_each_year(year, own):
    sections = rulebook("pjm-ee").kinds["initial-plan"].sections_in(DeliveryYear(year))
    section = next(each for each in sections if each.key == "baseline-conditions")
    always = {"baselines", "standard", "new_construction", "beats_standard"}
    assert {each.key for each in section.questions_in(DeliveryYear(year))} == always | own


def test_when_a_calibration_is_due():
    rules = Rules(rulebook("pjm-ee"), None, {})
    assert calibration_due(date(2022, 1, 5), 0, rules) == date(2024, 12, 31)
    assert calibration_due(date(2023, 8, 31), 6, rules) == date(2024, 2, 29)


def test_the_demo_has_a_resource_for_each_option(db):
    options.every_option()
    dossier = Dossier.of_revision(Submission.objects.get(title=options.TITLE).revision)
    assert {each.record.option for each in dossier.workings} >= {"A", "B", "C", "D", "other"}
    assert all(line.figures[0].calculated > 0 for line in dossier.lines)
    assert not [flag for flag in findings_for(dossier) if flag.severity is Severity.ERROR]
