from typing import Any

from django.core.exceptions import PermissionDenied
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import In, Text
from api.models import Scope
from api.tokens.second_factor import confirm_code
from api.v1.common import DossierOut, FindingQuery, PlacedFindingOut, ReasonIn, matching
from api.v1.lookups import SUBMISSION, own
from api.v1.revisions import ReceiptOut
from api.v1.submissions import SubmissionOut
from mvportal.accounts.passwords import confirm_password
from submissions.calculating.services import draft_to_read
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.workflow import permissions, steps

routes = Routes("Checking and submitting")


class SignatureIn(In):
    agreed = s.BooleanField(help_text="True: the officer certifies the draft's statements.")
    title = s.CharField(max_length=200, help_text="The officer's job title.")
    password = s.CharField(max_length=4096, trim_whitespace=False, write_only=True)
    code = s.CharField(
        max_length=40, required=False, write_only=True, help_text="From their authenticator, if they have one."
    )

    def validate_agreed(self, agreed: bool) -> bool:
        if not agreed:
            raise s.ValidationError("Nothing is signed unless the officer agrees to the statements.")
        return agreed


class CertificationIn(SignatureIn):
    sha256 = s.CharField(max_length=64, help_text="Of the draft that the officer has read.")


class ReturnIn(In):
    reason = Text(required=False)


def current_draft(call: Call, reference: str) -> Dossier:
    return draft_to_read(own(call, reference))


@routes.get(f"{SUBMISSION}/draft/", DossierOut)
def get_draft(call: Call, reference: str) -> Any:
    """Read all that the draft says, with its figures, and the hash and statements that the officer signs."""
    return current_draft(call, reference)


@routes.listing(f"{SUBMISSION}/draft/findings/", PlacedFindingOut, query=FindingQuery)
def list_draft_findings(call: Call, reference: str) -> Any:
    """List what the checks find in the draft, worst first."""
    return matching(findings_for(current_draft(call, reference)), call.query)


@routes.post(f"{SUBMISSION}/request-certification/", SubmissionOut)
def request_certification(call: Call, reference: str) -> Any:
    """Lock the draft and send it to your officers. The details of a refusal are the errors to fix."""
    return steps.request_certification(own(call, reference), by=call.user, at=call.arrived_at)


@routes.post(f"{SUBMISSION}/return-to-draft/", SubmissionOut, takes=ReturnIn)
def return_to_draft(call: Call, reference: str) -> Any:
    """Unlock one that awaits certification."""
    return steps.return_to_draft(own(call, reference), by=call.user, **call.data)


@routes.create(f"{SUBMISSION}/certify/", ReceiptOut, takes=CertificationIn, scope=Scope.CERTIFY)
def certify(call: Call, reference: str) -> Any:
    """Certify and submit, as an officer.

    A token alone does not sign. The officer gives their password each time, and a code if they have an authenticator.
    If the draft's hash is no longer the one given, the answer is 409 and nothing is signed.
    """
    submission = own(call, reference)
    if not permissions.officer(submission, call.user):
        raise PermissionDenied
    given = call.data
    confirm_password(call.user, given["password"])
    confirm_code(call.user, given.get("code", ""))
    return steps.sign(submission, by=call.user, title=given["title"], sha256=given["sha256"], at=call.arrived_at)


@routes.post(f"{SUBMISSION}/withdraw/", SubmissionOut, takes=ReasonIn)
def withdraw(call: Call, reference: str) -> Any:
    """Withdraw one that is not decided. What an officer has signed, only an officer withdraws."""
    return steps.withdraw(own(call, reference), by=call.user, **call.data)


@routes.post(f"{SUBMISSION}/correct/", SubmissionOut)
def correct(call: Call, reference: str) -> Any:
    """Make a denied submission a draft again."""
    return steps.reopen(own(call, reference), "correct", by=call.user, at=call.arrived_at)


@routes.post(f"{SUBMISSION}/revise/", SubmissionOut)
def revise(call: Call, reference: str) -> Any:
    """Make an approved submission a draft again, where its kind allows that."""
    return steps.reopen(own(call, reference), "revise", by=call.user, at=call.arrived_at)


@routes.post(f"{SUBMISSION}/reopen/", SubmissionOut)
def reopen(call: Call, reference: str) -> Any:
    """Make a lapsed submission a draft again, after a waiver. Or a rehearsal, after it was certified."""
    return steps.reopen(own(call, reference), "reopen", by=call.user, at=call.arrived_at)
