from datetime import timedelta

import pytest
from django.urls import reverse

from mvportal import clock
from mvportal.refusals import Refusal
from reviews.audits.access import sees_fieldwork
from reviews.audits.demo import filled_sheet
from reviews.audits.drafts import share_findings
from reviews.audits.fieldwork import upload_field_sheet
from reviews.audits.records import ask_for_records, send_records
from reviews.audits.sites import add_photographs, sites_of
from tests.reviews.audits.support import drawn, finalised, fresh, paper


def refusal_of(step):
    with pytest.raises(Refusal) as raised:
        step()
    return raised.value.code


def test_reserves_come_first_and_the_provider_answers_a_draft_before_it_is_final(world, signed_in):
    audit, provider, due = drawn(world), world.a.preparer, clock.today() + timedelta(5)

    def uploaded(*faults):
        upload_field_sheet(audit, filled_sheet(audit, faults=faults), by=world.auditor)
        return fresh(audit)

    audit = uploaded(*[{}] * 15, {"found_quantity": "", "not_reached": "Locked"})
    assert refusal_of(lambda: finalised(world, audit)) == "reserves_unused"
    assert "With unreached rows at zero" in signed_in(world.auditor).get(audit.get_absolute_url()).text

    audit = uploaded({"found_quantity": "", "not_found": "A parking lot", "notes": "Asked next door"})
    unit = next(each["unit"] for each in sites_of(audit) if each["outcome"] == "not_found")
    assert refusal_of(lambda: add_photographs(audit, [paper("lot.jpg")], by=world.auditor)) == "not_in_sample"
    for _ in range(2):
        add_photographs(audit, [paper(f"{unit.lower()} lot.jpg")], by=world.auditor)
    assert [len(each["photographs"]) for each in sites_of(audit) if each["unit"] == unit] == [1]
    ask_for_records(audit, by=world.auditor, text="Invoices", due=due)
    assert not sees_fieldwork(audit, provider)

    draft = share_findings(audit, by=world.auditor, findings=audit.findings_id, text="A site is not there.", due=due)
    assert "A parking lot · Asked next door" in signed_in(provider).get(audit.get_absolute_url()).text
    assert refusal_of(lambda: finalised(world, audit)) == "answer_awaited"
    send_records(draft, by=provider, text="The address has a typing error.")
    assert "not answered 1 request" in signed_in(world.reviewer).get(reverse("audits:finalise", args=[audit.pk])).text
    facts = [fact for _, fact in finalised(world, audit).outcome.annex.facts]
    assert facts[-2:] == ["The provider has not answered 1 request for records.", "The address has a typing error."]
