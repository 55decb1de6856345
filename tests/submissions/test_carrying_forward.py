"""What a copy brings along is never stale, and never another resource's."""

from datetime import date

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.pjm_dr.demo import data as dr_data
from programmes.pjm_ee.demo import steps
from submissions.changes.covers import covers_of
from submissions.checks import findings_for
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach, detach
from submissions.drafts.claims import add_resources, remove_claim
from submissions.drafts.sections import save_section
from submissions.drafts.titles import title_after
from submissions.models import Revision, Submission
from submissions.occasions import Occasion
from submissions.task_list import TaskList
from submissions.workflow.steps import reopen
from tests.programmes.coned_nws.conftest import summer  # noqa: F401
from tests.programmes.pjm_dr import market as dr
from tests.programmes.pjm_dr.conftest import market  # noqa: F401
from tests.programmes.pjm_dr.test_events import registration
from tests.programmes.pjm_ee.lifecycle import REPORT_DUE, YEAR, approved_plan, found, plan_draft, rows
from tests.programmes.pjm_ee.test_superseding import reduce
from tests.reviews.values.support import text_of

pytestmark = pytest.mark.once


def tasks(draft):
    dossier = Dossier.of_draft(draft)
    listed = TaskList(dossier, findings_for(dossier))
    sections = (task for group in listed.section_groups().values() for task in group)
    return {task.title: task.status for task in (*sections, *listed.claims())}


def test_a_copy_claims_the_value_in_force_until_its_calculation_moves(world):
    plan, resource = approved_plan(world.a, "PECO")
    with steps.on(plan.auction.opens, -30):
        reduce(plan, resource, 9, 7)
    with steps.on(REPORT_DUE):
        report = steps.follow(world.a, plan, "initial-report", YEAR)
        assert Dossier.of_draft(report).content.resources[0].claimed == {
            "nominated_mw": 9,
            "capacity_performance_mw": 7,
        }
        assert tasks(report)[resource.name] == "Complete"
        for mw in (12, 8):
            world.a.upload_measures(report, rows([resource], mw))
            settle()
            assert tasks(report)[resource.name] == "Needs attention"
            assert "was carried over" in found(report)["claim_carried_over"].message
            with pytest.raises(Refusal, match="error"):
                world.a.submit(report)
            steps.say_of(world.a, report, resource)
            assert tasks(report)[resource.name] == "Complete"
        signed = world.a.submit(report).revision.statements
    assert "cannot be approved as claimed, at 9.000 MW, but only up to the calculated 8.000 MW" in " ".join(
        signed[-2].split()
    )


def test_what_can_be_approved_only_at_zero_stops_the_officer_until_it_is_accepted_in_words(world):
    plan, resource = approved_plan(world.a, "PECO")
    with steps.on(REPORT_DUE):
        report = steps.follow(world.a, plan, "initial-report", YEAR)
        undone = [{"activity": each["activity"]} for each in plan.revision.content.given("schedule")["activities"]]
        filing.answer_sections(report, {"schedule": {"activities": undone}}, by=world.a.preparer)
        assert tasks(report)["Activities completed"] == "Needs attention"
        with pytest.raises(Refusal, match="1 error"):
            world.a.submit(report)
        filing.answer_sections(report, {"schedule": {"zero_accepted": True}}, by=world.a.preparer)
        signed = world.a.submit(report).revision.statements
    assert (
        f"{resource} missed the timeline of its plan, so its final values for 2022/23 can be approved only at 0"
        in signed[-1]
    )


def replace_files(analysis, files, by):
    for slot, (name, content) in files.items():
        for old in analysis.attachments.filter(slot=slot):
            detach(old, by=by)
        attach(analysis.submission, slot, [ContentFile(content, name=name)], by=by, analysis=analysis)
    settle()


def meters(**years):
    """A week of July for each input."""
    weeks = {slot: data.building_load(year, retrofitted=slot == "reporting") for slot, year in years.items()}
    return {
        slot: (f"{years[slot]}.csv", data.series_csv(kw[f"{years[slot]}-07-08" : f"{years[slot]}-07-14"], "kwh"))
        for slot, kw in weeks.items()
    }


def test_a_report_needs_its_own_meter_data_from_after_the_installation_and_a_swap_is_listed(world):
    auction, by = steps.auction(YEAR, "BRA"), world.a.preparer
    with steps.on(auction.opens, -40):
        resource = world.a.resource("Chillers", "PECO", YEAR - 1)
        plan = plan_draft(world.a, auction, [resource])
        filing.answer_sections(plan, {"approach": {"options": ["A", "B"]}}, by=by)
        filing.calculate_with(plan, "metered", resource, by=by, files=meters(baseline=2017, reporting=2018))
        plan = steps.decided(world.a.submit(plan))
    with steps.on(REPORT_DUE):
        report = steps.follow(world.a, plan, "initial-report", YEAR)
        metered = report.analyses.get(offer_key="metered")
        assert not metered.attachments.exists()
        replace_files(metered, meters(baseline=2017, reporting=2018), by)
        assert "2018.csv is given as data from after" in found(report)["metered_before_installation"].message
        replace_files(metered, meters(baseline=2017, reporting=2021), by)
        assert "metered_before_installation" not in found(report)
        world.a.claim(report)
        steps.say_of(world.a, report, resource, increase_reason="The chillers were metered.")
        report = reopen(steps.decided(world.a.submit(report)), "revise", by=by)
        files = meters(baseline=2017, reporting=2021)
        replace_files(
            report.analyses.get(offer_key="metered"),
            {"baseline": files["reporting"], "reporting": files["baseline"]},
            by,
        )
        parts = covers_of(Dossier.of_draft(report))[0].parts
        assert [[each.text for each in change.passages] for part in parts for change in part.changes] == [
            ["2017.csv", "2021.csv"],
            ["2021.csv", "2017.csv"],
        ]
    with steps.on(steps.report_deadline(YEAR + 1)):
        assert "metered_as_before" in found(steps.follow(world.a, report, "updated-report", YEAR + 1))


def test_a_form_lists_each_changed_registration_and_stops_at_one_that_is_on_another(market, signed_in):  # noqa: F811
    form, by = market.registered([registration("mill"), registration("pumps")]), market.a.preparer
    with dr.on("2024-05-02T10:00"):
        again = market.a.form(dr.YEAR, [registration("mill")], zones=["BGE"])
        assert "registered_twice" in dr.errors(again)
        draft = reopen(form, "revise", by=by)
        changed = [dr_data.registration("mill", "fsl", 1000, 500, loss_factor=1), registration("store")]
        replace_files(
            draft.analyses.get(), {"registrations_file": ("registrations.csv", dr_data.registrations_csv(changed))}, by
        )
        page = text_of(signed_in(by).get(reverse("submissions:check", args=[draft])))
    assert "No claimed value has changed" not in page
    assert "Daily value, May to October 1.600 MW 1.300 MW −0.300 MW" in page
    for change in ("Registration removed Removed: pumps", "Registration added Added: store", "mill: Summer contract"):
        assert change in page


def test_start_from_offers_a_resources_own_filing_and_no_others_answers_pass_unread(summer, signed_in):  # noqa: F811
    first, by = summer.confirmed(), summer.a.preparer
    base, second = first.submitted_in.get(), summer.a.project("Second battery")
    client, path = signed_in(by), reverse("submissions:start", args=[summer.a.organisation.pk, "coned-nws", "project"])
    for resources, default in (([], ""), ([second.pk], ""), ([first.pk], base.pk)):
        assert client.get(path, {"resources": resources}).context["form"].initial["based_on"] == default
    asked = {"title": "Second", "occasion": "2026/27", "based_on": base.pk, "resources": [second.pk]}
    assert "is about Battery, which you have not selected" in client.post(path, asked).text
    client.post(path, asked | {"resources": []})
    copy = Submission.objects.get(based_on=base)
    remove_claim(copy.claims.get(), by=by)
    add_resources(copy, [second], by=by)
    agreement = next(each for each in copy.kind.sections if each.key == "agreement")
    assert tasks(copy)[agreement.title] == "Needs attention"
    save_section(copy, agreement, {}, by=by, version=0)
    assert tasks(copy)[agreement.title] != "Needs attention"
    assert "no_capacity" in found(summer.plan(name="Empty", kw=0))


@pytest.mark.parametrize(
    ("title", "then", "now", "expected"),
    [
        ("Lights, July 2024", date(2024, 7, 1), date(2024, 8, 1), "Lights, August 2024"),
        ("Mayfair 2024-05 (May)", date(2024, 5, 1), date(2024, 6, 1), "Mayfair 2024-06 (June)"),
        ("Lamps of 2021/22, for 2022/23", DeliveryYear(2022), DeliveryYear(2023), "Lamps of 2021/22, for 2023/24"),
        ("Lamps", DeliveryYear(2022), DeliveryYear(2023), "Lamps"),
    ],
)
def test_a_title_follows_the_period(title, then, now, expected):
    old, new = (
        Occasion.of_month("isone", each) if isinstance(each, date) else Occasion("isone", each) for each in (then, now)
    )
    assert title_after(Revision(title=title, submission=Submission(**old.columns)), new) == expected
