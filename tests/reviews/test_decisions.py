import threading
from contextlib import suppress
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection
from django.urls import reverse

from mvportal.accounts.models import Membership, Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal, Stale
from programmes.pjm_ee.demo.accounts import operator
from reviews import decisions
from reviews.assignment import start_review
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.drafts.attachments import set_options
from submissions.models import Decision, Submission
from submissions.selectors import approved_values
from submissions.states import State
from submissions.workflow import steps, transitions
from tests.racing import at_once


def reduction(plan, reason="Too high.", **values):
    (resource,) = plan.revision.content.resources
    return Verdict(
        State.APPROVED_REDUCED, 1, reason, {resource.id: {key: Decimal(text) for key, text in values.items()}}
    )


def in_force():
    return {value.key: value.approved for value in approved_values()}


def test_a_reduction_sets_the_values_and_the_remainder_follows(world):
    plan = world.submitted()
    decide(plan, reduction(plan, nominated_mw="0.3", capacity_performance_mw="0.125"), by=world.reviewer)
    assert in_force() == {
        "nominated_mw": Decimal("0.3"),
        "capacity_performance_mw": Decimal("0.125"),
        "summer_period_mw": Decimal("0.175"),
    }


def test_a_reduction_that_breaks_a_rule_records_nothing(world):
    plan = world.submitted()
    for verdict, words in [
        (reduction(plan, nominated_mw="99"), "cannot be above the claim"),
        (reduction(plan, nominated_mw="0.01"), "Capacity Performance value cannot be above the approved Nominated"),
        (reduction(plan, capacity_performance_mw="-0.1"), "zero or more"),
        (reduction(plan, capacity_performance_mw="0.0005"), "more than 3 decimal places"),
        (reduction(plan, reason=" ", capacity_performance_mw="0.1"), "Give the reason"),
        (reduction(plan, summer_period_mw="0"), "only for what is claimed"),
        (reduction(plan), "Nothing is reduced"),
        (Verdict(State.DENIED, 1, "No."), r"at least one part.*§5\.2\.1"),
        (Verdict(State.DENIED, 1, inadequacies={"metering": ""}), "Say what is wrong"),
    ]:
        with pytest.raises(Refusal, match=words):
            decide(plan, verdict, by=world.reviewer)
    plan.refresh_from_db()
    assert (plan.state, Decision.objects.count()) == (State.SUBMITTED, 0)


def test_approving_above_the_calculated_value_needs_a_reason(world):
    plan = world.submitted(times=1.2)
    with pytest.raises(Refusal, match="Say why you approve it"):
        decide(plan, Verdict(State.APPROVED, 1), by=world.reviewer)
    decision = decide(plan, Verdict(State.APPROVED, 1, "A later study supports it."), by=world.reviewer)
    assert "claim_above_calculated" in {finding["code"] for finding in decision.findings}


def test_the_provider_submits_while_it_calculates_and_the_reviewer_waits(world):
    plan = world.draft()
    set_options(plan.attachments.get(), {"decimal": "."}, by=world.a.preparer)
    world.a.submit(plan)
    with pytest.raises(Refusal, match="no result yet"):
        decide(plan, Verdict(State.APPROVED, 1), by=world.reviewer)
    settle()
    assert decide(plan, Verdict(State.APPROVED, 1), by=world.reviewer).values.first().calculated > 0


def test_a_decision_is_superseded_with_a_reason_and_stays_on_record(world):
    plan = world.approved()
    first, faults = plan.decision, {"metering": "The meters do not exist."}
    with pytest.raises(Refusal, match="why the earlier decision"):
        decide(plan, Verdict(State.DENIED, 1, inadequacies=faults, supersedes=first.pk), by=world.reviewer)
    world.decided(plan, State.DENIED, reason="A site visit.", inadequacies=faults, supersedes=first.pk)
    assert [each.outcome for each in plan.revision.decisions.all()] == [State.APPROVED, State.DENIED]
    assert in_force() == {}


def test_a_decision_meant_for_an_earlier_revision_is_refused(world):
    plan = world.a.submit(steps.reopen(world.denied(), "correct", by=world.a.preparer))
    with pytest.raises(Stale, match="Revision 2 has come in"):
        decide(plan, Verdict(State.APPROVED, 1), by=world.reviewer)


def test_nobody_decides_their_own_organisations_work(world):
    plan = world.submitted()
    Membership.objects.create(user=world.reviewer, organisation=world.a.organisation, role=Role.PREPARER)
    with pytest.raises(PermissionDenied):
        decide(plan, Verdict(State.APPROVED, 1), by=User.objects.get(pk=world.reviewer.pk))


def test_a_double_click_gives_one_decision(world, signed_in):
    plan, client = world.submitted(), signed_in(world.reviewer)
    for _ in range(2):
        page = client.post(reverse("reviews:decide", args=[plan]), {"revision": 1, "outcome": "approved"}, follow=True)
    assert "has already decided this" in page.text
    assert Decision.objects.count() == 1


def race(world):
    plan = start_review(world.submitted(), by=world.reviewer)
    colleague = accounts.account("colleague", "Colleague", Role.REVIEWER, operator())
    return at_once(
        lambda: decide(plan, Verdict(State.APPROVED, 1), by=world.reviewer),
        lambda: decide(plan, Verdict(State.DENIED, 1, inadequacies={"metering": "No."}), by=colleague),
    )


def test_of_two_reviewers_deciding_at_once_one_is_told_of_the_other(committed_world):
    assert {type(outcome) for outcome in race(committed_world)} == {Decision, Stale}
    assert Submission.objects.get().state == Decision.objects.get().outcome


def test_without_the_lock_both_would_pass_the_checks(committed_world, monkeypatch):
    """The control: it shows that the test above really races."""
    if connection.vendor == "sqlite":
        pytest.skip("SQLite lets in one writer at a time, with or without the row lock")
    both_read = threading.Barrier(2)

    def unlocked(submission):
        current = Submission.objects.get(pk=submission.pk)
        if threading.current_thread() is not threading.main_thread():
            with suppress(threading.BrokenBarrierError):
                both_read.wait(timeout=20)
        return current

    monkeypatch.setattr(decisions, "locked", unlocked)
    monkeypatch.setattr(transitions, "locked", unlocked)
    assert {type(outcome) for outcome in race(committed_world)} == {Decision, IntegrityError}
