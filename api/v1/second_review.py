from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Id, In, Out
from api.models import Scope
from api.v1.common import NamedOut
from api.v1.decisions import ApprovedValueOut, DecisionIn, DecisionOut, as_rows, values_by_place, verdict_of
from api.v1.lookups import REVIEW, REVISION, found, reviewed, reviewed_revision
from mvportal.accounts.models import Role
from reviews.second_review import selectors, services
from reviews.second_review.models import Proposal
from submissions.states import APPROVING

routes = Routes("Second review")


class ProposalOut(Out):
    """An approval that one reviewer would make, and that waits for another."""

    id = s.IntegerField()
    reference = s.CharField(source="revision.submission.reference")
    revision = s.IntegerField(source="revision.number")
    outcome = s.ChoiceField([state.value for state in APPROVING])
    reason = s.CharField()
    values = s.SerializerMethodField()
    supersedes = s.IntegerField(source="supersedes_id", allow_null=True)
    acknowledged = s.ListField(child=s.CharField())
    scenario = s.IntegerField(source="scenario_id", allow_null=True)
    reviewer = NamedOut()
    proposed_at = s.DateTimeField()

    @extend_schema_field(ApprovedValueOut(many=True))
    def get_values(self, proposal: Proposal) -> Any:
        return ApprovedValueOut(as_rows(proposal.approved), many=True).data


class AgreementIn(In):
    proposal = Id(help_text="The one that you read. If another has replaced it, the answer is 409.")


@routes.listing("proposals/", ProposalOut, roles=(Role.REVIEWER,))
def list_proposals(call: Call) -> Any:
    """List the proposals to which you could agree."""
    return selectors.awaiting(call.user)


@routes.create(f"{REVISION}/proposals/", ProposalOut, takes=DecisionIn, scope=Scope.DECIDE)
def create_proposal(call: Call, reference: str, number: int) -> Any:
    """Send an approval to a second reviewer, after a decision was refused with the code second_reviewer."""
    submission = reviewed_revision(call, reference, number).submission
    with values_by_place(call.data):
        return services.propose(submission, verdict_of(call.data, number), by=call.user)


@routes.get(f"{REVIEW}/proposal/", ProposalOut)
def get_proposal(call: Call, reference: str) -> Any:
    """Read the proposal that waits for a second reviewer."""
    return found(selectors.open_proposal(reviewed(call, reference)))


@routes.create(f"{REVIEW}/proposal/agree/", DecisionOut, takes=AgreementIn, scope=Scope.DECIDE)
def agree_to_proposal(call: Call, reference: str) -> Any:
    """Agree to it, which makes the decision."""
    return services.agree(reviewed(call, reference), by=call.user, **call.data)
