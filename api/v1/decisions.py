from collections import defaultdict
from contextlib import AbstractContextManager
from decimal import Decimal
from functools import partial
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers as s

from api.core.errors import fields_named
from api.core.operations import Call, Routes
from api.core.shapes import Amount, Flag, Id, In, Moment, Out, Programme, Query, Text, Year
from api.models import Scope
from api.v1.lookups import REVISION, readable, reviewed_revision
from api.v1.values import PreviewOut
from reviews.adopting import adoptable, lowered
from reviews.decisions import decide, supported_values
from reviews.values.previews import preview_of
from reviews.verdicts import Approved, Verdict, value_field
from submissions import access
from submissions.dossiers import Dossier
from submissions.models import Decision
from submissions.states import DECIDED, State

routes = Routes("Decisions")
_OUTCOMES = [state.value for state in DECIDED]


class DecidedValueOut(Out):
    resource = s.IntegerField(source="resource_id")
    key = s.CharField()
    claimed = Amount(allow_null=True)
    calculated = s.FloatField(allow_null=True)
    approved = Amount(allow_null=True)


class ApprovedValueOut(Out):
    resource = s.IntegerField()
    key = s.CharField()
    approved = Amount()


class InadequacyOut(Out):
    section = s.CharField()
    title = s.CharField()
    note = s.CharField()


class DecisionOut(Out):
    """It is never edited. A later one supersedes it."""

    id = s.IntegerField()
    reference = s.CharField(source="revision.submission.reference")
    revision = s.IntegerField(source="revision.number")
    outcome = s.ChoiceField(_OUTCOMES)
    reason = s.CharField()
    values = DecidedValueOut(many=True)
    inadequacies = InadequacyOut(many=True)
    scenario = s.IntegerField(source="adoption.scenario_id", allow_null=True, help_text="The one that it adopted.")
    correction_due = s.DateField(allow_null=True)
    supersedes = s.IntegerField(source="supersedes_id", allow_null=True)
    superseded_by = s.IntegerField(source="superseded_by.pk", allow_null=True)
    reviewer_name = s.CharField()
    decided_at = s.DateTimeField()


class ApprovedValueIn(In):
    resource = Id()
    key = s.CharField(max_length=60)
    approved = Amount()


class DecisionIn(In):
    outcome = s.ChoiceField(_OUTCOMES)
    reason = Text(required=False, help_text="The provider reads this, in the decision letter.")
    values = ApprovedValueIn(
        many=True, required=False, help_text="With approved_reduced. One that is left out stands as claimed."
    )
    inadequacies = s.DictField(
        child=Text(allow_blank=True), required=False, help_text="With denied: a note by the key of a checklist's part."
    )
    supersedes = Id(required=False, allow_null=True, help_text="The decision that you mean to replace.")
    scenario = Id(
        required=False,
        allow_null=True,
        help_text="With approved_reduced: a scenario to adopt. Take `values` from list_supported_values with its id.",
    )
    acknowledged = s.ListField(
        child=s.CharField(max_length=100),
        required=False,
        max_length=200,
        help_text="With an approval: the code of each finding that has needs_acknowledgement, and inadequate:SECTION "
        "for each part that is marked so. After the refusal rival_named: that code, to send your words as they are.",
    )

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        """Lower values that came with a plain approval must not be dropped, and the whole claim approved."""
        for name, outcome in (("values", State.APPROVED_REDUCED), ("inadequacies", State.DENIED)):
            if given.get(name) and given["outcome"] != outcome:
                raise s.ValidationError({name: f"These go only with the outcome {outcome}."})
        places = [(each["resource"], each["key"]) for each in given.get("values", [])]
        if len(set(places)) < len(places):
            raise s.ValidationError({"values": "Give each value once."})
        return given


class DecisionQuery(Query):
    programme = Programme(source="revision__submission__programme")
    year = Year(source="revision__submission__year")
    provider = Id(source="revision__submission__organisation")
    resource = Id(source="revision__resources")
    outcome = s.ChoiceField(_OUTCOMES)
    standing = Flag(source="superseded_by__isnull", help_text="True for those that have not been superseded.")
    decided_since = Moment(source="decided_at__gte")


def verdict_of(given: dict[str, Any], number: int) -> Verdict:
    values: dict[int, dict[str, Decimal]] = defaultdict(dict)
    for each in given.get("values", []):
        values[each["resource"]][each["key"]] = each["approved"]
    return Verdict(revision=number, **given | {"values": dict(values)})


def as_rows(approved: Approved) -> list[dict[str, Any]]:
    """Sorted, since PostgreSQL does not keep the order of JSON keys."""
    return [
        {"resource": resource, "key": key, "approved": value}
        for resource, values in sorted(approved.items())
        for key, value in sorted(values.items())
    ]


def values_by_place(given: dict[str, Any]) -> AbstractContextManager[None]:
    listed = enumerate(given.get("values", []))
    places = {value_field(each["resource"], each["key"]): f"values.{place}.approved" for place, each in listed}
    return fields_named(lambda name: places.get(name, "values" if name.startswith("value-") else name))


def _decisions(**conditions: Any) -> QuerySet[Decision]:
    joined = Decision.objects.filter(**conditions).select_related("revision__submission", "superseded_by", "adoption")
    return joined.defer("findings", "revision__content_json").prefetch_related("values").order_by("-pk")


@routes.listing("decisions/", DecisionOut, query=DecisionQuery)
def list_all_decisions(call: Call) -> Any:
    """List every decision that you may read, newest first. For an auditor, these are the records."""
    return _decisions(revision__in=access.readable_revisions(call.user).values("pk"), **call.query)


@routes.listing(f"{REVISION}/decisions/", DecisionOut)
def list_decisions(call: Call, reference: str, number: int) -> Any:
    """List the decisions on a revision, newest first."""
    return _decisions(revision=readable(call, reference, number))


class SupportedQuery(Query):
    scenario = Id(help_text="No value is then above what this scenario gives.")


@routes.listing(f"{REVISION}/supported-values/", ApprovedValueOut, query=SupportedQuery)
def list_supported_values(call: Call, reference: str, number: int) -> Any:
    """List the values from which a reduction starts, in the shape that a decision takes.

    Each is the least of the claim, the calculated value, and what double claims or a program's rules leave of it.
    """
    dossier = Dossier.of_revision(reviewed_revision(call, reference, number))
    supported = supported_values(dossier)
    if "scenario" in call.query:
        supported = lowered(supported, adoptable(call.query["scenario"], dossier, call.user))
    return as_rows(supported)


@routes.create(f"{REVISION}/decisions/", DecisionOut, takes=DecisionIn, scope=Scope.DECIDE)
def create_decision(call: Call, reference: str, number: int) -> Any:
    """Approve, reduce or deny.

    If a later revision has come in, or it has a decision that `supersedes` does not name, the answer is 409.
    """
    submission = reviewed_revision(call, reference, number).submission
    with values_by_place(call.data):
        return decide(submission, verdict_of(call.data, number), by=call.user)


@routes.post(f"{REVISION}/decisions/preview/", PreviewOut, takes=DecisionIn, scope=Scope.DECIDE)
def preview_decision(call: Call, reference: str, number: int) -> Any:
    """See the MW and dollars that a decision would move. It is refused wherever the decision would be."""
    submission = reviewed_revision(call, reference, number).submission
    act = partial(create_decision, call, reference, number)
    return preview_of(act, submission.programme, [submission.organisation_id], call.user)
