"""Putting a fact on record. The caller has checked its user."""

from datetime import datetime

from django.db import transaction

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from reviews.values.facts import Cause, Figures
from reviews.values.models import RecordedFact
from submissions.models import Decision, Resource, Revision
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
    corrects: str = "",
    at: datetime | None = None,
) -> RecordedFact:
    """A ruling gets no entry in the resource's history, which would tell the provider of one on an undecided claim."""
    Resource.objects.select_for_update(no_key=True).get(pk=resource.pk)
    made = RecordedFact.objects.create(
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
    if cause != Cause.RULING:
        detail = {"reason": reason, "reference": reference, "values": made.amounts, "corrects": corrects}
        record(resource.chain, f"value.{cause}", f"{cause.label}: {occasion}", by=by, **detail)
    return made
