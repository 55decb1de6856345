"""Telling whoever proposed an approval what became of it."""

from mvportal.notices.services import notify
from reviews.second_review.models import Proposal
from submissions.models import Revision
from submissions.workflow import permissions
from submissions.workflow.hand_offs import workbench_path


def tell_proposer(proposal: Proposal, outcome: str, body: str) -> None:
    """Once for each proposal."""
    submission = proposal.revision.submission
    if permissions.reviewer(submission, proposal.reviewer):
        subject, path = f"Your proposal for {submission} {outcome}", workbench_path(submission)
        notify([proposal.reviewer], key=f"proposal:{proposal.pk}:outcome", subject=subject, body=body, path=path)


def follow_decision(revision: Revision) -> None:
    decision = revision.decisions.latest("pk")
    proposal = revision.proposals.filter(supersedes=decision.supersedes_id).last()
    if proposal and proposal.reviewer != decision.reviewer:
        decided = {(value.resource_id, value.key): value.approved for value in decision.values.all()}
        proposed = ((resource, *value) for resource, values in proposal.approved.items() for value in values.items())
        agreed = decision.approves and all(decided[resource, key] == value for resource, key, value in proposed)
        body = f"{decision.reviewer_name} decided: {decision.get_outcome_display().lower()}.\n\n{decision.reason}"
        tell_proposer(proposal, "was agreed" if agreed else "was not followed", body.strip())


def follow_withdrawal(revision: Revision) -> None:
    """The submission may by now point at an earlier, approved revision, so its last one is looked up."""
    last = revision.submission.revisions.latest("number")
    if not last.decisions.exists() and (proposal := last.proposals.last()):
        tell_proposer(proposal, "has lapsed", "The provider withdrew the submission.")
