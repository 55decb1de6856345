from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Id, In, Out, Query, Text, Year
from api.v1.common import NamedOut
from mvportal.accounts.models import FILING_ROLES, Role
from programmes.pjm_dr.confirmations import answering
from programmes.pjm_dr.models import Confirmation

routes = Routes("PJM demand resources: confirmations by distribution companies")


class DrConfirmationOut(Out):
    id = s.IntegerField()
    reference = s.CharField(source="revision.submission.reference")
    year = Year(source="revision.submission.year")
    provider = NamedOut(source="revision.submission.organisation")
    distributor = NamedOut()
    registration = s.CharField()
    customer = s.CharField()
    zone = s.CharField()
    account = s.CharField()
    peak_load_contribution_kw = s.FloatField()
    winter_peak_load_kw = s.FloatField(allow_null=True)
    loss_factor = s.FloatField()
    due = s.DateField()
    answer = s.ChoiceField(Confirmation.Answer.values)
    reason = s.CharField()
    answered_at = s.DateTimeField(allow_null=True)


class DrConfirmationQuery(Query):
    reference = s.CharField(source="revision__submission__reference")
    account = s.CharField()
    answer = s.ChoiceField(Confirmation.Answer.values)


class DrAnswerIn(In):
    id = Id()
    dispute = Text(required=False, help_text="What your records say. Leave it out to confirm the customer.")


class DrAnswersIn(In):
    answers = DrAnswerIn(many=True, allow_empty=False, max_length=5000)  # type: ignore[call-arg]


class DrAnsweredOut(Out):
    changed = s.IntegerField()


@routes.listing(
    "pjm-dr/confirmations/",
    DrConfirmationOut,
    query=DrConfirmationQuery,
    roles=(Role.DISTRIBUTOR, Role.REVIEWER, *FILING_ROLES),
)
def list_dr_confirmations(call: Call) -> Any:
    """List the customers that you are asked to confirm, or those on the forms that you file or review."""
    return answering.confirmations_for(call.user).filter(**call.query)


@routes.post("pjm-dr/confirmations/answer/", DrAnsweredOut, takes=DrAnswersIn, roles=(Role.DISTRIBUTOR,))
def answer_dr_confirmations(call: Call) -> Any:
    """Confirm or dispute customers, as their distribution company: all of them, or none."""
    disputes = {each["id"]: each.get("dispute", "") for each in call.data["answers"]}
    return {"changed": answering.answer(disputes, by=call.user)}
