"""A recorded fact as packages hold it, so that a package never shows an approval as if nothing had followed."""

from collections.abc import Iterable

from calculations.records.canonical import digest
from calculations.records.packages.schema import Annex
from mvportal import clock
from reviews.packages.scopes import Scope
from reviews.values.models import RecordedFact
from reviews.values.selectors import Value
from submissions.models import Calculation, Decision, Resource
from submissions.states import APPROVING


def annex_of(fact: RecordedFact, number: int, before: Value, after: Value, calculation: Calculation | None) -> Annex:
    """`number` is its place among the resource's recorded facts."""
    name = f"value-{fact.resource_id}-{number}"
    facts = [("Recorded", clock.long_moment(fact.recorded_at)), ("Reason", fact.reason)]
    if before.figures:
        facts += [("Value in force before", before.stated), ("Value in force after", after.stated)]
    return Annex(
        name=name,
        title=f"{fact.get_cause_display()}: {fact.resource}, {after.occasion}",
        chain=f"value:{name}",
        facts=facts,
        files=list(calculation.files) if calculation else [],
        requests={calculation.pk: digest(calculation.request_json)} if calculation else {},
    )


def recorded_facts(scope: Scope) -> Iterable[str]:
    approvals = Decision.objects.filter(revision__in=scope.revisions, outcome__in=APPROVING)
    facts = RecordedFact.objects.filter(revision__in=approvals.values("revision")).exclude(annex_json="")
    if isinstance(scope.subject, Resource):
        facts = facts.filter(resource=scope.subject)
    return facts.values_list("annex_json", flat=True)
