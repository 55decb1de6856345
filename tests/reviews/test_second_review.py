from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from mvportal.accounts.joining import members
from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.history.models import Event
from mvportal.refusals import Refusal, Stale
from programmes.pjm_ee.demo.accounts import PROGRAMME, operator
from reviews.decisions import decide
from reviews.second_review.models import Proposal, Threshold
from reviews.second_review.selectors import awaiting, open_proposal, size_mw
from reviews.second_review.services import NeedsSecondReviewer, agree, propose
from reviews.verdicts import Verdict
from submissions.dossiers import Dossier
from submissions.models import Decision
from submissions.states import State

APPROVAL, DENIAL = Verdict(State.APPROVED, 1), Verdict(State.DENIED, 1, inadequacies={"metering": "Too brief."})


@pytest.fixture
def second(world):
    return accounts.account("second", "Second reviewer", Role.REVIEWER, operator())


@pytest.fixture
def plan(world, second):
    Threshold.objects.create(programme=PROGRAMME, megawatts="0.01")
    return world.submitted()


def reduction(plan, value, **more):
    resource = plan.revision.content.resources[0]
    values = {resource.id: dict.fromkeys(resource.claimed, Decimal(value))}
    return Verdict(State.APPROVED_REDUCED, 1, "Too few meters.", values, **more)


def test_the_threshold_is_on_the_total_over_resources_and_is_itself_allowed(world):
    plan = world.submitted(resources=[world.resource(), world.resource()])
    total = sum(max(resource.claimed.values()) for resource in plan.revision.content.resources)
    assert size_mw(Dossier.of_revision(plan.revision), {}) == total
    Threshold.objects.create(programme=PROGRAMME, megawatts=total - Decimal("0.001"))
    with pytest.raises(NeedsSecondReviewer):
        decide(plan, APPROVAL, by=world.reviewer)
    Threshold.objects.update(megawatts=total)
    with pytest.raises(Refusal, match="needs no further reviewer"):
        propose(plan, APPROVAL, by=world.reviewer)
    assert not Decision.objects.exists()
    assert decide(plan, APPROVAL, by=world.reviewer).outcome == State.APPROVED


def test_one_reviewer_cannot_approve_reduce_under_the_threshold_or_second_themselves(world, plan):
    with pytest.raises(NeedsSecondReviewer):
        decide(plan, reduction(plan, "0.001"), by=world.reviewer)
    proposal = propose(plan, APPROVAL, by=world.reviewer)
    with pytest.raises(NeedsSecondReviewer, match="somebody else must agree"):
        agree(plan, proposal.pk, by=world.reviewer)
    with pytest.raises(PermissionDenied):
        agree(plan, proposal.pk, by=world.a.officer)
    assert not Decision.objects.exists()


def test_two_reviewers_approve_through_the_pages(world, plan, second, signed_in):
    client = signed_in(world.reviewer)
    assert "Send to a second reviewer" in client.get(reverse("reviews:decide", args=[plan.reference])).text
    for _ in range(2):
        form = {"revision": 1, "outcome": "approved", "propose": ""}
        client.post(reverse("second_review:propose", args=[plan.reference]), form)
    assert not world.a.officer.notices.filter(subject__icontains="approved").exists()
    page = second.notices.get(subject__contains="second reviewer").path
    assert page in signed_in(second).get(reverse("reviews:queue")).text
    assert "Agree, and record" in client.get(page).text
    client.post(page, {"proposal": Proposal.objects.get().pk})
    plan.refresh_from_db()
    assert (plan.state, plan.decision.reviewer) == (State.APPROVED, second)
    assert Event.objects.get(action="second_review").entry.detail["first"] == world.reviewer.email
    assert not awaiting(second)


def test_the_second_must_agree_to_the_very_values(world, plan, second):
    first = propose(plan, reduction(plan, "0.050"), by=world.reviewer)
    for other in (APPROVAL, reduction(plan, "0.051")):
        with pytest.raises(NeedsSecondReviewer, match="not the values"):
            decide(plan, other, by=second)
    counter = propose(plan, reduction(plan, "0.04"), by=second)
    with pytest.raises(Stale):
        agree(plan, first.pk, by=second)
    decision, claimed = agree(plan, counter.pk, by=world.reviewer), plan.revision.content.resources[0].claimed
    assert (decision.outcome, decision.reason) == (State.APPROVED_REDUCED, "Too few meters.")
    assert {value.approved for value in decision.values.filter(key__in=claimed)} == {Decimal("0.04")}


def test_a_proposal_meets_the_rules_of_a_decision(world, plan):
    with pytest.raises(Refusal, match="cannot be above the claim"):
        propose(plan, reduction(plan, "999"), by=world.reviewer)
    assert not Proposal.objects.exists()


def test_a_denial_needs_one_reviewer_and_ends_the_proposal(world, plan, second):
    propose(plan, APPROVAL, by=world.reviewer)
    denial = decide(plan, DENIAL, by=second)
    assert open_proposal(plan) is None
    with pytest.raises(NeedsSecondReviewer):
        decide(plan, Verdict(State.APPROVED, 1, "On reflection.", supersedes=denial.pk), by=second)


def test_superseding_an_approval_needs_two_again(world, plan, second):
    approval = agree(plan, propose(plan, APPROVAL, by=world.reviewer).pk, by=second)
    again = reduction(plan, "0.05", supersedes=approval.pk)
    with pytest.raises(NeedsSecondReviewer):
        decide(plan, again, by=second)
    assert agree(plan, propose(plan, again, by=second).pk, by=world.reviewer).supersedes == approval


def test_the_word_of_a_reviewer_who_was_removed_does_not_count(world, plan, second):
    proposal = propose(plan, APPROVAL, by=world.reviewer)
    members.remove(world.reviewer.memberships.get(), by=world.administrator)
    with pytest.raises(NeedsSecondReviewer, match="no longer reviews"):
        agree(plan, proposal.pk, by=second)


def test_the_proposer_is_told_what_became_of_the_proposal(world, plan, second):
    def told(reviewer):
        return [each.subject.split(" ", 4)[-1] for each in reviewer.notices.filter(key__endswith=":outcome")]

    propose(plan, APPROVAL, by=world.reviewer)
    assert told(world.reviewer) == []
    decision = agree(plan, propose(plan, reduction(plan, "0.1"), by=second).pk, by=world.reviewer)
    assert (told(world.reviewer), told(second)) == (["was replaced"], ["was agreed"])
    propose(plan, reduction(plan, "0.05", supersedes=decision.pk), by=second)
    decide(plan, replace(DENIAL, reason="On a second look.", supersedes=decision.pk), by=world.reviewer)
    assert set(told(second)) == {"was agreed", "was not followed"}
