"""One reviewer proposes an approval, and another makes it."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import staff_of
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from reviews.assignment import start_review
from reviews.decisions import decide
from reviews.second_review.models import Proposal
from reviews.second_review.outcomes import tell_proposer
from reviews.second_review.selectors import open_proposal, size_mw, threshold_of
from reviews.verdicts import Approved, Verdict
from submissions.dossiers import Dossier
from submissions.models import Decision, Submission
from submissions.scenarios.services import put_forward
from submissions.states import State
from submissions.workflow import permissions
from submissions.workflow.transitions import locked


class NeedsSecondReviewer(Refusal):
    code = "second_reviewer"

    def __init__(self, message: str, approved: Approved) -> None:
        super().__init__(message)
        self.approved = approved


def require_agreement(dossier: Dossier, approved: Approved, by: User) -> None:
    submission, threshold = dossier.submission, threshold_of(dossier.submission)
    if threshold is None or size_mw(dossier, approved) <= threshold:
        return
    proposal = open_proposal(submission)
    if proposal is None:
        why = "Send it to a second reviewer."
    elif proposal.approved != approved:
        why = f"These are not the values that {proposal.reviewer} proposed. Send yours to a second reviewer."
    elif proposal.reviewer == by:
        why = "You proposed these values, so somebody else must agree to them."
    elif not _still_reviews(proposal.reviewer, submission):
        why = f"{proposal.reviewer}, who proposed these values, no longer reviews. Send it to a second reviewer."
    else:
        summary = f"{by} agreed to the values that {proposal.reviewer} proposed"
        record(submission.chain, "second_review", summary, by=by, first=proposal.reviewer.email, approved=approved)
        return
    raise NeedsSecondReviewer(f"Above {threshold:,} MW an approval needs two reviewers. {why}", approved)


def _still_reviews(user: User, submission: Submission) -> bool:
    """Not `permissions.reviewer`: an independent one may hand the submission on, and their word stands."""
    reviews = any(submission.programme in each.programmes for each in user.organisations_as(Role.REVIEWER))
    return reviews and not permissions.provider(submission, user)


@transaction.atomic
def propose(submission: Submission, verdict: Verdict, *, by: User) -> Proposal:
    current = locked(submission)
    if not permissions.reviewer(current, by) or current.revision is None:
        raise PermissionDenied
    approved = _rehearse(current, verdict, by)
    last = open_proposal(current)
    acknowledged = sorted(verdict.acknowledged)
    terms = (by, approved, verdict.reason.strip(), acknowledged, verdict.scenario)
    if last and (last.reviewer, last.approved, last.reason, last.acknowledged, last.scenario_id) == terms:
        return last
    if current.state == State.SUBMITTED:
        start_review(current, by=by)
    proposal = Proposal.objects.create(
        revision=current.revision,
        supersedes_id=verdict.supersedes,
        outcome=verdict.outcome,
        reason=verdict.reason.strip(),
        values={str(each): {key: str(value) for key, value in values.items()} for each, values in approved.items()},
        acknowledged=acknowledged,
        scenario_id=verdict.scenario,
        reviewer=by,
    )
    if last and last.reviewer != by:
        tell_proposer(last, "was replaced", f"{by} has proposed something else.\n\n{proposal.reason}".strip())
    if proposal.scenario:
        put_forward(proposal.scenario)
    # The provider reads this history, so it does not say what is proposed.
    record(current.chain, "propose", "Sent to a second reviewer", by=by)
    asked = {*staff_of(current.programme, Role.REVIEWER), current.assignee} - {by, None}
    notify(
        [each for each in asked if each and permissions.reviewer(current, each)],
        key=f"proposal:{proposal.pk}",
        subject=f"{current} needs a second reviewer",
        body=f"{by} proposes to approve “{current.revision.title}”, from {current.organisation}.",
        path=reverse("second_review:proposal", args=[current.reference]),
    )
    return proposal


def _rehearse(submission: Submission, verdict: Verdict, by: User) -> Approved:
    """Decide and roll back, so that a proposal meets every rule that a decision must."""
    try:
        with transaction.atomic():
            decide(submission, verdict, by=by)
            raise Refusal("This needs no further reviewer. Record the decision.", code="no_second_reviewer")
    except NeedsSecondReviewer as need:
        return need.approved


@transaction.atomic
def agree(submission: Submission, proposal: int, *, by: User) -> Decision:
    """`proposal` is the id of the one that they read."""
    current = locked(submission)
    if not permissions.reviewer(current, by):
        raise PermissionDenied
    standing = open_proposal(current)
    if standing is None or standing.pk != proposal:
        raise Stale("That proposal has been replaced or decided since you read it.")
    return decide(current, standing.verdict, by=by)
