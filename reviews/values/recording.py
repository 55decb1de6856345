"""Putting a fact on record, and telling those whose value it moves. The caller has checked its user."""

from dataclasses import replace
from datetime import datetime

from django.db import transaction

from calculations.records.canonical import canonical, digest
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.services import record
from mvportal.locks import hold
from mvportal.notices.services import notify
from reviews.values.annexes import annex_of
from reviews.values.facts import Cause, Figures
from reviews.values.models import RecordedFact
from reviews.values.selectors import Value, value_in_force
from submissions.models import Calculation, Decision, Resource, Revision
from submissions.occasions import Occasion


@transaction.atomic
def record_fact(
    resource: Resource,
    family: str,
    occasion: Occasion,
    cause: Cause,
    figures: Figures,
    *,
    reason: str,
    by: User | None,
    reference: str = "",
    path: str = "",
    revision: Revision | None = None,
    decision: Decision | None = None,
    calculation: Calculation | None = None,
    corrects: str = "",
    at: datetime | None = None,
) -> RecordedFact:
    """With a `revision`, it goes into that revision's audit packages, with the `calculation` that gave its figures."""
    hold(Resource.objects.filter(pk=resource.pk))
    made = RecordedFact(
        resource=resource,
        family=family,
        cause=cause,
        amounts={key: None if value is None else str(value) for key, value in figures.items()},
        revision=revision,
        decision=decision,
        corrects=corrects,
        reference=reference[:200],
        reason=reason,
        path=path,
        author=by.name if by else "",
        recorded_at=at or clock.now(),
        **occasion.columns,
    )
    before = value_in_force(resource, family, occasion)
    after = replace(before, facts=[*before.facts, made.as_fact(occasion)])
    annex = annex_of(made, resource.recorded_facts.count() + 1, before, after, calculation)
    made.annex_json = canonical(annex.model_dump(mode="json"))
    made.save()
    detail = {"reason": reason, "values": made.amounts, "annex": digest(made.annex_json)}
    record(annex.chain, cause.value, annex.title, by=by, **detail)
    if before.figures and before.figures != after.figures:
        _announce(made, before, after)
    return made


def _announce(made: RecordedFact, before: Value, after: Value) -> None:
    """The operator is told too, since its market system needs the new value."""
    resource = made.resource
    operators = staff_of(resource.programme, Role.REVIEWER).exclude(memberships__organisation=resource.organisation_id)
    notify(
        [*members(resource.organisation_id, *FILING_ROLES), *operators],
        key=f"value:{made.pk}",
        subject=f"The value of {resource} for {after.occasion} has changed",
        body=f"{made.get_cause_display()}. {made.reason}\n\nBefore: {before.stated}.\nNow: {after.stated}.",
        path=after.get_absolute_url(),
    )
