"""One resource, from its first plan to the end of its four delivery years, under a moved clock."""

from datetime import date, datetime
from decimal import Decimal

import pytest
import time_machine
from django.core.files.base import ContentFile

from calculations.calendars.eastern import EASTERN
from mvportal.demo.loading import settle
from mvportal.jobs.definitions import periodic_tasks
from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.demo import steps
from submissions.changes.covers import covers_of
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.due import due_for
from submissions.workflow.steps import reopen
from tests.programmes.pjm_ee.lifecycle import YEAR, found, plan_draft, size, standing


@pytest.fixture
def move_to():
    with time_machine.travel(datetime(2019, 1, 1, tzinfo=EASTERN)) as traveller:

        def move(*day):
            traveller.move_to(datetime(*day, 10, tzinfo=EASTERN))
            for task in periodic_tasks():
                task()
            settle()

        yield move


def test_four_years(world, move_to, signed_in):
    provider, auctions = world.a, [steps.auction(YEAR + age, "BRA") for age in range(4)]

    def clears(auction, mw):
        enter_commitments(auction, [Entry(resource, "annual", Decimal(mw), Decimal(100))], by=world.reviewer)

    def updated(base, auction):
        move_to(auction.opens.year, 4, 1)
        return steps.decided(provider.submit(steps.follow(provider, base, "updated-plan", auction)))

    # The first plan is denied, and corrected after the 30-day date but before the 15-day one.
    move_to(2019, 4, 15)
    resource = provider.resource("Lamps", "PECO", YEAR - 1)
    plan = provider.submit(plan_draft(provider, auctions[0], [resource]))
    move_to(2019, 4, 24)
    steps.decided(plan, "denied", inadequacies={"metering": "Say who calibrates."})
    move_to(2019, 5, 4)
    filing.answer_sections(
        reopen(plan, "correct", by=provider.preparer), {"metering": {"who": "A laboratory."}}, by=provider.preparer
    )
    provider.submit(plan)
    assert [part.title for part in covers_of(Dossier.of_revision(plan.revision))[0].parts] == ["Metering plan"]
    steps.decided(plan)
    move_to(2019, 5, 28)
    clears(auctions[0], 8)

    # Each later auction needs its own updated plan.
    latest = plan
    for auction in auctions[1:3]:
        latest = updated(latest, auction)
        move_to(auction.opens.year, 5, 28)
        clears(auction, 8)
    with pytest.raises(Refusal) as refusal:
        clears(steps.auction(YEAR, "1IA"), 1)
    assert refusal.value.findings[0].code == "not_approved"
    updated(latest, auctions[3])
    move_to(2022, 5, 2)

    # Year 1: 15% precision, where 10% is the standard, leaves 0.85 / 0.9 of the estimate.
    assert [due.deadline.day for due in due_for(provider.organisation) if "Report" in due.title] == [date(2022, 5, 10)]
    first = steps.follow(provider, plan, "initial-report", YEAR)
    first.analyses.all().delete()
    study = {"name": "Study", "equivalent_to": "B", "justification": "Loggers.", "summer_kw": 9000, "winter_kw": 9500}
    study |= {"summer_precision": 15, "winter_precision": 30}
    filing.calculate_with(first, "other_method", resource, by=provider.preparer, inputs=study)
    filing.claim_as_calculated(first, by=provider.preparer)
    assert found(first)["equipment_unlisted"].severity == "error"
    attach(first, "installed-equipment", [ContentFile(b"list", name="list.txt")], by=provider.preparer)
    steps.say_of(provider, first, resource, nominated_mw="9", increase_reason="More night use than planned.")
    provider.submit(first)
    move_to(2022, 5, 25)
    assert standing(resource).finals.final is None
    with pytest.raises(Refusal, match=r"cannot be above the calculated value, 8\.500"):
        steps.decided(first)
    steps.decided(first, "approved_reduced", reason="§10.3", values={resource.pk: {"nominated_mw": Decimal("8.5")}})
    assert standing(resource).capacity == (Decimal("8.5"), Decimal("8.5"))
    assert standing(resource).charge == 0
    clears(auctions[3], 8)

    # Year 2: some equipment has failed. 6 MW and 4.8 MW, × 1.0901, against 8 MW at $120 a day.
    move_to(2023, 5, 1)
    second = steps.follow(provider, first, "updated-report", YEAR + 1)
    second.analyses.all().delete()
    size(provider, second, 6)
    charge = 120 * (184 * (8 - 6.5406) + 182 * (8 - 5.23248))
    assert f"${charge:,.2f}" in found(second)["shortfall"].message
    steps.decided(provider.submit(second))
    assert standing(resource, YEAR + 1).charge == pytest.approx(charge)

    # Year 3: no report. The portal is down until July, and then runs twice.
    move_to(2024, 5, 10)
    assert standing(resource, YEAR + 2).finals.final is None
    move_to(2024, 7, 1)
    move_to(2024, 7, 2)
    (zeroed,) = resource.final_values.filter(year=YEAR + 2)
    assert (zeroed.source, zeroed.capacity) == ("zeroed", (0, 0))
    assert "May 10, 2024" in zeroed.reason
    assert provider.officer.notices.filter(subject__contains="zero MW").count() == 1
    assert standing(resource, YEAR + 2).charge == pytest.approx(8 * 120 * 365)

    # Year 4 is under §4a, and a missed year does not end the resource.
    move_to(2025, 5, 1)
    fourth = steps.follow(provider, second, "updated-report", YEAR + 3)
    assert {"authority", "leakage"} <= {each.key for each in Dossier.of_draft(fourth).content.sections}
    steps.decided(provider.submit(fourth))
    assert standing(resource, YEAR + 3).capacity == (6, Decimal("4.8"))

    # There is no fifth.
    move_to(2026, 5, 1)
    fifth = steps.follow(provider, fourth, "updated-report", YEAR + 4)
    assert "2022/23 to 2025/26" in found(fifth)["ineligible_period"].message
    assert [each.source for each in resource.final_values.all()] == ["report", "report", "zeroed", "report"]
    page = signed_in(provider.preparer).get(resource.get_absolute_url()).text
    assert [text for text in ("8.500", "Set to zero", "$176,640.00", "2025/26") if text not in page] == []
