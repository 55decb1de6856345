from datetime import date
from decimal import Decimal

import pytest

from calculations.findings import Severity
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo.accounts import measures_of
from submissions.checks import findings_for
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.drafts.claims import add_resources, save_claim
from submissions.workflow import steps


def found(draft, severity):
    return {flag.code: flag for flag in findings_for(Dossier.of_draft(draft)) if flag.severity is severity}


def claim(world, draft, **answers):
    current = draft.claims.get()
    save_claim(current, answers, by=world.a.preparer, version=current.version)


def test_a_complete_plan_has_no_error(world):
    assert not found(world.draft(), Severity.ERROR)


def test_an_empty_plan_cannot_be_sent_and_is_told_every_missing_part(world):
    draft = world.a.start("Plan", world.auction, [])
    with pytest.raises(Refusal) as refusal:
        steps.request_certification(draft, by=world.a.preparer)
    required = {
        section.title
        for section in draft.kind.sections_in(draft.year)
        if any(q.required and not q.when for q in section.questions)
    }
    assert {finding.where for finding in refusal.value.findings} >= required | {"Resources"}
    draft.refresh_from_db()
    assert draft.is_draft


def test_a_follow_up_question_is_needed_only_after_its_answer(world):
    draft = world.draft()
    filing.answer_sections(draft, {"calculations": {"samples": True}}, by=world.a.preparer)
    assert "How is the sample drawn?" in found(draft, Severity.ERROR)["incomplete"].message


def test_an_installation_period_outside_the_four_years_is_an_error(world):
    draft = world.draft(resources=[world.resource(period=world.auction.year - 5)])
    assert found(draft, Severity.ERROR)["ineligible_period"].rule == "Manual 18B §1.2"


def test_equipment_must_last_through_the_winter_unless_it_is_offered_for_summer_only(world):
    draft = world.draft()
    claim(world, draft, life_ends=date(draft.year.first, 12, 31))
    assert "life_too_short" in found(draft, Severity.ERROR)
    claim(world, draft, capacity_performance_mw=0)
    assert not found(draft, Severity.ERROR)


def test_a_claim_warns_from_one_kilowatt_above_the_calculated_value(world):
    draft = world.draft()
    assert "claim_above_calculated" not in found(draft, Severity.WARNING)
    claim(world, draft, nominated_mw=Decimal(draft.claims.get().answers["nominated_mw"]) + Decimal("0.001"))
    assert "claim_above_calculated" in found(draft, Severity.WARNING)


def test_capacity_performance_cannot_be_claimed_above_nominated(world):
    draft = world.draft()
    claim(world, draft, nominated_mw="0.1", capacity_performance_mw="0.101")
    assert "value_order" in found(draft, Severity.ERROR)


def test_a_fault_in_a_file_stops_the_plan_and_names_its_row_and_column(world):
    resource = world.resource()
    draft, rows = world.draft(resources=[resource]), measures_of([resource])
    rows[3]["quantity"] = "ten"
    world.a.upload_measures(draft, rows)
    (fault,) = found(draft, Severity.ERROR).values()
    assert all(words in f"{fault.where} {fault.message}" for words in ("measures.csv", "row 5", "quantity"))


def test_a_resource_with_no_rows_has_no_value_and_is_not_taken_for_zero(world):
    draft = world.draft()
    add_resources(draft, [world.resource()], by=world.a.preparer)
    settle()
    assert found(draft, Severity.ERROR)["not_calculated"].where == "Resource 2"


def test_a_resources_calculations_add_up_and_the_same_files_twice_are_flagged(world):
    resource = world.resource()
    draft = world.draft(resources=[resource])
    alone = Dossier.of_draft(draft).lines[0].figures[0].calculated
    files = {
        "baseline": ("a.csv", data.meter_csv(2022)),
        "reporting": ("b.csv", data.meter_csv(2023, retrofitted=True)),
    }
    metered = filing.calculate_with(draft, "metered", resource, by=world.a.preparer, files=files).calculation.result
    assert Dossier.of_draft(draft).lines[0].figures[0].calculated == pytest.approx(
        alone + metered.values["summer_kw"] / 1000
    )
    filing.calculate_with(draft, "metered", resource, by=world.a.preparer, files=files)
    assert "same_files" in found(draft, Severity.WARNING)
