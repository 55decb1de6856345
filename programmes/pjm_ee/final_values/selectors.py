"""A resource's value in force for a delivery year, in the terms of Manual 18B."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from calculations.years import DeliveryYear
from programmes.pjm_ee.models import FinalValue
from programmes.pjm_ee.programme import PLAN_FAMILY, PLANS, PROGRAMME, REPORT_FAMILY, Capacity
from reviews.audits.models import Audit
from reviews.values.facts import AUDITS, Cause, Fact, Subject
from reviews.values.selection import Selection
from reviews.values.selectors import Value, ValuesInForce
from submissions.models import Resource
from submissions.occasions import Occasion
from submissions.selectors import approvals_in_force

Source = FinalValue.Source

_SOURCES = {Cause.ZERO: Source.ZEROED, Cause.AUDIT: Source.AUDIT, Cause.LATE_AUDIT: Source.AUDIT}


def zeros_and_audits(selection: Selection) -> Iterator[Fact]:
    """The record of an approved report only repeats its decision, so it is no fact of its own."""
    for record in FinalValue.objects.filter(**selection.where()).exclude(source=Source.REPORT):
        audit = Cause.LATE_AUDIT if record.is_retroactive else Cause.AUDIT
        yield Fact(
            f"final-value-{record.pk}",
            audit if record.source == Source.AUDIT else Cause.ZERO,
            Subject(record.resource_id, REPORT_FAMILY, Occasion(PROGRAMME, record.year)),
            record.set_at,
            record.capacity._asdict(),
            reference=record.reference,
            reason=record.reason,
            decision=record.decision_id,
        )


def audits_of_plans(selection: Selection) -> Iterator[Fact]:
    """Where the operator audits plans too, what it confirms is the plan's value, as well as a limit on the report's."""
    audits = Audit.objects.filter(submission__kind_key__in=PLANS, state=Audit.State.FINALISED, **selection.where())
    if audited := {each.reference: each.submission.occasion for each in audits.select_related("submission__auction")}:
        for fact in zeros_and_audits(selection):
            if fact.cause in AUDITS and (auction := audited.get(fact.reference)):
                yield replace(fact, subject=Subject(fact.subject.resource, PLAN_FAMILY, auction))


@dataclass(frozen=True)
class FinalValues:
    """What stands for one resource in one year. Its records are never saved."""

    final: FinalValue | None = None
    """Before any audit during the year."""
    audited: FinalValue | None = None
    """The last audit that counts, whether it set the final values or came after June 1."""
    capacity: Capacity | None = None
    """What compliance is measured on."""

    @classmethod
    def of(cls, value: Value) -> "FinalValues":
        before = value.without(Cause.LATE_AUDIT)
        if not before.basis:
            return cls()
        final = _record(value, before.basis, Capacity.of(before.figures))
        audit = next((each for each in reversed(value.folded.counting) if each.cause in AUDITS), None)
        audited = _record(value, audit, Capacity.of(audit.figures)) if audit else None
        is_final = audited and audit == before.basis and audited.capacity == final.capacity
        return cls(final, final if is_final else audited, Capacity.of(value.figures))


def _record(value: Value, fact: Fact, capacity: Capacity) -> FinalValue:
    approved = fact.cause == Cause.APPROVAL
    return FinalValue(
        resource=value.resource,
        year=value.occasion.year,
        source=_SOURCES.get(fact.cause, Source.REPORT),
        reference=f"decision {fact.decision}" if approved else fact.reference,
        decision_id=fact.decision,
        reason=f"Approved in {fact.reference} revision {fact.number}." if approved else fact.reason,
        set_at=fact.at,
        **capacity._asdict(),
    )


def records_in_force() -> QuerySet[FinalValue]:
    """All but those of an approval that has given way."""
    return FinalValue.objects.filter(Q(decision=None) | Exists(approvals_in_force().filter(pk=OuterRef("decision"))))


def finals(**where: Any) -> dict[tuple[int, DeliveryYear], FinalValues]:
    """By resource id and year, where `where` filters `FinalValue`. Any other pair gives empty `FinalValues`."""
    records = FinalValue.objects.filter(**where)
    wanted = set(records.values_list("resource", "year"))
    resources = Resource.objects.filter(pk__in=records.values("resource")).values("pk")
    found: dict[tuple[int, DeliveryYear], FinalValues] = defaultdict(FinalValues)
    for value in ValuesInForce(programme=PROGRAMME, families=[REPORT_FAMILY], resources=resources):
        if (key := (value.resource.pk, value.occasion.year)) in wanted:
            found[key] = FinalValues.of(value)
    return found
