"""Where a kind can be revised at any time, as a New England plan can, a denial must not end that."""

from datetime import timedelta

import pytest

from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.refusals import Refusal
from submissions.states import State
from submissions.workflow import steps

pytestmark = pytest.mark.once
FAULT = {"inadequacies": {"metering": "Too brief."}}


@pytest.fixture(autouse=True)
def _revisable(monkeypatch):
    kinds = rulebook("pjm-ee").kinds
    monkeypatch.setitem(kinds, "initial-plan", kinds["initial-plan"].model_copy(update={"revisable": True}))


def corrected_after_the_auction(world, plan):
    with clock.held_at(clock.now() + timedelta(days=90)):
        return steps.reopen(plan, "correct", by=world.a.preparer)


def test_a_denied_revision_of_an_approved_plan_can_be_corrected(world):
    revised = world.a.submit(steps.reopen(world.approved(), "revise", by=world.a.preparer))
    denied = world.decided(revised, State.DENIED, **FAULT)
    assert denied.decision.correction_due is None
    assert corrected_after_the_auction(world, denied).is_draft


def test_an_approval_that_a_denial_superseded_gives_no_more_time(world):
    plan = world.approved()
    denied = world.decided(plan, State.DENIED, supersedes=plan.decision_id, reason="A mistake.", **FAULT)
    assert denied.decision.correction_due
    with pytest.raises(Refusal, match="deadline passed"):
        corrected_after_the_auction(world, denied)
