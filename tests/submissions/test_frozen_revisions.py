"""A revision keeps the values and findings of its day."""

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse

from calculations import ENGINE_VERSION
from calculations.findings import error, warning
from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.history.models import Event
from mvportal.jobs.runner import run_queued
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo.accounts import operator
from reviews.second_review import services as second_review
from reviews.second_review.models import Threshold
from reviews.verdicts import Verdict
from submissions.checks import findings_for
from submissions.checks.findings import flag
from submissions.dossiers import Dossier
from submissions.models import FrozenFindings, Valuation
from submissions.states import State
from tests.reviews.packages.support import built, named
from tests.upgrading import another_check, valuation_lowered


def lines_of(submission):
    return Dossier.of_revision(submission.revision).lines


def findings_of(submission, code):
    return [each for each in findings_for(Dossier.of_revision(submission.revision)) if each.code == code]


def newer(severity=error, message="A newer rule is not met."):
    return another_check(lambda dossier: [flag(severity("newer_rule", message))])


def test_no_signed_figure_moves_when_the_valuation_changes(world, signed_in):
    approved, waiting, draft = world.approved(), world.submitted(), world.draft()
    before = [lines_of(each) for each in (approved, waiting)]
    figure, package = before[0][0].figures[0], built(approved)
    in_draft = Dossier.of_draft(draft).lines[0].figures[0].calculated

    with valuation_lowered():
        assert Dossier.of_draft(draft).lines[0].figures[0].calculated == pytest.approx(0.9 * in_draft)
        assert [lines_of(each) for each in (approved, waiting)] == before
        page = signed_in(world.reviewer).get(waiting.revision.get_absolute_url()).text
        again = built(approved)
        decided = world.decided(waiting, State.APPROVED)

    assert figure.spec.show(0.9 * figure.calculated) not in page
    result = named(package, f"-resource-{before[0][0].resource.id}.result.json")
    assert again[result] == package[result]
    assert decided.decision.values.first().calculated == before[1][0].figures[0].calculated
    assert set(Valuation.objects.values_list("engine_version", flat=True)) == {ENGINE_VERSION}
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        Valuation.objects.update(result_json="")


def test_it_is_frozen_when_the_last_result_arrives(world):
    draft = world.draft()
    draft.analyses.update(calculation=None)  # So that sending it orders a new one.
    submission = world.a.submit(draft)
    assert (Valuation.objects.count(), FrozenFindings.objects.count()) == (0, 0)
    assert not findings_of(submission, "calculating")[0].later

    run_queued(only=("submissions.calculate",))

    assert Valuation.objects.get().result.values["nominated_mw"] > 0
    assert "calculating" not in {each["code"] for each in FrozenFindings.objects.get().findings}


def test_a_reworded_or_dropped_check_changes_no_finding(world):
    with newer(warning, "As it was worded."):
        submission = world.submitted()
    with newer(warning, "In other words."):
        [reworded] = findings_of(submission, "newer_rule")
    [dropped] = findings_of(submission, "newer_rule")

    assert reworded == dropped
    assert (dropped.message, dropped.later, dropped.cleared) == ("As it was worded.", False, False)


def test_a_newer_check_needs_acknowledging_and_forces_no_denial(world):
    submission = world.submitted()
    with newer():
        [found] = findings_of(submission, "newer_rule")
        assert (found.later, found.needs_acknowledgement) == (True, True)
        with pytest.raises(Refusal) as refusal:
            world.decided(submission, State.APPROVED, acknowledged=["something_else"])
        assert refusal.value.code == "not_acknowledged"

        approved = world.decided(submission, State.APPROVED, acknowledged=["newer_rule"])
        assert Event.objects.get(action="approve").entry.detail["acknowledged"] == ["newer_rule"]
        again = world.decided(approved, State.APPROVED, supersedes=approved.decision_id, reason="Asked once.")

    assert again.state == State.APPROVED


def test_a_denial_needs_no_acknowledgment(world):
    submission = world.submitted()
    with newer():
        assert world.decided(submission, State.DENIED, inadequacies={"metering": "Too brief."}).state == State.DENIED


def test_the_reviewer_acknowledges_on_the_page(world, signed_in):
    submission, client = world.submitted(), signed_in(world.reviewer)
    address, form = reverse("reviews:decide", args=[submission]), {"revision": 1, "outcome": State.APPROVED}
    with newer():
        assert "Later: from a newer check" in client.get(reverse("reviews:workbench", args=[submission])).text
        assert 'name="acknowledged" value="newer_rule"' in client.get(address).text
        assert "Acknowledge 1 later finding" in client.post(address, form).text
        assert client.post(address, form | {"acknowledged": "newer_rule"}).status_code == 302


def test_a_proposal_carries_its_acknowledgment(world):
    submission = world.submitted()
    second = accounts.account("second", "Second reviewer", Role.REVIEWER, operator())
    Threshold.objects.create(programme=submission.programme, megawatts=0)
    with newer():
        verdict = Verdict(State.APPROVED, 1, acknowledged=["newer_rule"])
        proposal = second_review.propose(submission, verdict, by=world.reviewer)
        assert second_review.agree(submission, proposal.pk, by=second).approves


def test_an_error_from_later_facts_stops_an_approval_while_it_holds(world):
    resource = world.resource()
    denied = world.denied(resources=[resource])
    rival = world.submitted(resources=[resource])
    reversal = {"supersedes": denied.decision_id, "reason": "On reflection.", "acknowledged": ["claimed_twice"]}

    [found] = findings_of(denied, "claimed_twice")
    assert (found.later, found.needs_acknowledgement) == (True, False)
    with pytest.raises(Refusal) as refusal:
        world.decided(denied, State.APPROVED, **reversal)
    assert refusal.value.code == "has_errors"

    world.decided(rival, State.DENIED, inadequacies={"metering": "Too brief."})
    assert world.decided(denied, State.APPROVED, **reversal).state == State.APPROVED


def test_a_frozen_error_from_facts_is_cleared_with_them(world):
    with another_check(lambda dossier: [flag(error("no_plan", "No plan."))] if dossier.revision else []):
        submission = world.submitted()

    assert findings_of(submission, "no_plan")[0].cleared
    assert world.decided(submission, State.APPROVED).state == State.APPROVED
