"""A revision that is withdrawn or lapses leaves an earlier approval as it was."""

from datetime import timedelta

import pytest

from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.refusals import Refusal
from submissions.changes.covers import covers_of
from submissions.dossiers import Dossier
from submissions.periodic_tasks import lapse_unsent
from submissions.selectors import approvals_in_force
from submissions.states import State
from submissions.workflow import steps


@pytest.fixture
def revising(world, monkeypatch):
    kinds = rulebook("pjm-ee").kinds
    plan = kinds["initial-plan"]
    monkeypatch.setitem(kinds, "initial-plan", plan.model_copy(update={"revisable": True, "revise_by": plan.file_by}))
    return steps.reopen(world.approved(), "revise", by=world.a.preparer)


def test_a_withdrawn_draft_returns_to_its_approval(world, revising):
    assert steps.withdraw(revising, by=world.a.preparer, reason="Not needed.").state == State.APPROVED


def test_a_lapsed_draft_returns_to_its_approval_until_its_deadline_is_put_right(world, revising):
    with clock.held_at(clock.now() + timedelta(days=90)):
        lapse_unsent()
    revising.refresh_from_db()
    assert revising.state == State.APPROVED
    assert steps.restore(revising).state == State.DRAFT
    with pytest.raises(Refusal, match="has not lapsed"):
        steps.restore(steps.withdraw(revising, by=world.a.preparer, reason="Not needed."))


def test_a_withdrawn_revision_keeps_its_number_and_is_no_longer_before_the_reviewer(world, revising):
    withdrawn = steps.withdraw(world.a.submit(revising), by=world.a.officer, reason="Sent in error.")
    assert (withdrawn.state, withdrawn.revision.number) == (State.APPROVED, 1)
    assert approvals_in_force().get().revision == withdrawn.revision
    assert world.a.submit(steps.reopen(withdrawn, "revise", by=world.a.preparer)).revision.number == 3


def test_a_correction_with_no_approval_behind_it_is_closed(world):
    correcting = steps.reopen(world.denied(), "correct", by=world.a.preparer)
    assert steps.withdraw(correcting, by=world.a.preparer, reason="Given up.").state == State.WITHDRAWN


def test_a_revision_is_compared_with_the_last_that_was_decided_and_not_with_a_withdrawn_one(world, revising):
    withdrawn = steps.withdraw(world.a.submit(revising), by=world.a.officer, reason="Sent in error.")
    third = world.a.submit(steps.reopen(withdrawn, "revise", by=world.a.preparer)).revision
    assert [(each.key, each.earlier.number) for each in covers_of(Dossier.of_revision(third))] == [("revised", 1)]
