import hashlib

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.demo.accounts import PASSWORD
from mvportal.jobs.runner import run_queued
from mvportal.market.models import ParameterValue
from mvportal.refusals import Refusal, Stale
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.states import State
from submissions.workflow import steps
from tests.racing import at_once


def certify(world, plan, **changes):
    signing = {"by": world.a.officer, "password": PASSWORD, "title": "CFO", "sha256": Dossier.of_draft(plan).sha256}
    return steps.certify_and_submit(plan, **signing | changes)


def test_the_state_cannot_be_set_directly(world):
    with pytest.raises(AttributeError):
        world.a.start("Plan", world.auction, []).state = State.APPROVED


def test_only_an_officer_with_their_password_signs(world):
    plan = steps.request_certification(world.draft(), by=world.a.preparer)
    for outsider in (world.a.preparer, world.b.officer, world.reviewer, world.administrator):
        with pytest.raises(PermissionDenied):
            certify(world, plan, by=outsider)
    with pytest.raises(Refusal, match="not your password"):
        certify(world, plan, password="guess")
    revision = certify(world, plan)
    assert revision.sha256 == hashlib.sha256(revision.content_json.encode()).hexdigest()


def test_nothing_is_signed_that_the_officer_did_not_read(world):
    plan = steps.request_certification(world.draft(), by=world.a.preparer)
    read = Dossier.of_draft(plan).sha256
    plan = steps.return_to_draft(plan, by=world.a.preparer)
    filing.answer_sections(plan, {"description": {"goals": "Something else."}}, by=world.a.preparer)
    plan = steps.request_certification(plan, by=world.a.preparer)
    with pytest.raises(Stale):
        certify(world, plan, sha256=read)
    assert not plan.revisions.exists()


def test_a_signature_keeps_the_text_and_the_parameters_of_its_day(world):
    revision = world.submitted().revision
    ParameterValue.objects.create(programme="pjm-ee", name="certification_statement", value=["Official text."])
    ParameterValue.objects.create(programme="pjm-ee", name="standard_precision", value=0.2)
    assert len(revision.statements) == 6
    assert Dossier.of_revision(revision).rules["standard_precision"] == 0.1
    assert world.submitted().revision.statements == ["Official text."]


def test_a_correction_is_a_new_revision_and_leaves_the_first_as_it_was(world, signed_in):
    plan = world.denied()
    first = plan.revision.content_json
    plan = steps.reopen(plan, "correct", by=world.a.preparer)
    filing.answer_sections(plan, {"metering": {"who": "An unsent thought."}}, by=world.a.preparer)
    assert "An unsent thought" not in signed_in(world.reviewer).get(reverse("reviews:workbench", args=[plan])).text
    world.a.submit(plan)
    assert [each.content_json == first for each in plan.revisions.all()] == [True, False]


def test_each_hand_off_tells_the_next_person_here_and_by_mail(world, mailoutbox):
    plan = world.denied(title="Plan\nBcc: other@example.com")
    run_queued(only=("notices.mail",))
    told = {(mail.to[0].partition("@")[0], mail.subject.removeprefix(f"{plan}: ")) for mail in mailoutbox}
    assert told >= {
        ("officer", "Sent for certification"),
        ("officer", "Certified and submitted"),
        ("reviewer", "Certified and submitted"),
        ("preparer", "Denied"),
    }
    assert {mail.to[0] for mail in mailoutbox}.isdisjoint({world.b.officer.email, world.auditor.email})
    assert "- Metering plan" in mailoutbox[-1].body
    assert all(len(mail.recipients()) == 1 for mail in mailoutbox)


def test_a_double_click_submits_once_and_shows_the_receipt_both_times(world, signed_in):
    plan = steps.request_certification(world.draft(), by=world.a.preparer)
    form = {"sha256": Dossier.of_draft(plan).sha256, "agreed": "on", "title": "CFO", "password": PASSWORD}
    client, page = signed_in(world.a.officer), reverse("submissions:certify", args=[plan])
    assert client.post(page, form).url == client.post(page, form).url == plan.revisions.get().get_absolute_url()


def test_two_plans_sent_at_once_cannot_both_claim_a_resource(committed_world):
    world = committed_world
    resource = world.resource()
    plans = [steps.request_certification(world.draft(resources=[resource]), by=world.a.preparer) for _ in range(2)]
    outcomes = at_once(*(lambda plan=plan: certify(world, plan) for plan in plans))
    (refusal,) = (outcome for outcome in outcomes if isinstance(outcome, Exception))
    assert [finding.code for finding in refusal.findings] == ["claimed_twice"]


def test_a_correction_is_recalculated_with_the_parameters_of_today(world):
    plan = world.denied()
    ParameterValue.objects.create(programme="pjm-ee", name="standard_precision", value=0.2)
    steps.reopen(plan, "correct", by=world.a.preparer)
    assert Dossier.of_draft(plan).rules["standard_precision"] == 0.2
