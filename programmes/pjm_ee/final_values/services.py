"""Putting final values on record. Each event is recorded once, however often it is reported."""

from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.urls import reverse

from calculations.wording import listed, long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.accounts.selectors import members, staff_of
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_ee.models import FinalValue
from programmes.pjm_ee.programme import MW, PROGRAMME, Capacity
from programmes.shared.locks import lock
from submissions.models import Decision, Resource

Source = FinalValue.Source


def record_audited_values(
    resource: Resource,
    year: DeliveryYear,
    *,
    nominated_mw: Decimal | float,
    capacity_performance_mw: Decimal | float,
    reference: str,
    by: User | None,
    finalised_at: datetime | None = None,
) -> FinalValue:
    """Manual 18B §6.1: before June 1 these become the final values; later they give a shortfall back to June 1.

    The caller has checked that the user may finalize the audit that `reference` names.
    """
    if resource.programme != PROGRAMME:
        raise Refusal(f"{resource} is not a PJM efficiency resource.", code="wrong_resource")
    given = (nominated_mw, capacity_performance_mw)
    if not all(Decimal(mw).is_finite() and mw >= 0 for mw in given):
        raise Refusal("A confirmed value must be a number, zero or more.", code="value_refused")
    capacity = Capacity(*map(MW.rounded, given))
    if capacity.capacity_performance_mw > capacity.nominated_mw:
        message = "The Capacity Performance value cannot be above the Nominated EE Value."
        raise Refusal(message, code="value_order", rule="Manual 18B §1.1")
    reason = f"Confirmed by audit {reference} (Manual 18B §6.1)."
    return set_values(resource, year, capacity, Source.AUDIT, reference, reason=reason, by=by, at=finalised_at)


@transaction.atomic
def set_values(
    resource: Resource,
    year: DeliveryYear,
    capacity: Capacity,
    source: str,
    reference: str,
    *,
    reason: str,
    by: User | None = None,
    at: datetime | None = None,
    decision: Decision | None = None,
) -> FinalValue:
    lock(resource)
    facts = capacity._asdict() | {"reason": reason}
    value, new = FinalValue.objects.get_or_create(
        resource=resource,
        year=year,
        source=source,
        reference=reference,
        defaults=facts | {"decision": decision, "set_at": at or clock.now()},
    )
    if new:
        summary = f"{'Audited' if value.is_retroactive else 'Final'} values for {year}: {capacity}"
        record(resource.chain, f"final_value.{source}", summary, by=by, year=str(year), reference=reference, **facts)
        if source != Source.REPORT:
            _announce(value)
    return value


def _earlier_audits(value: FinalValue) -> list[str]:
    audits = FinalValue.objects.filter(resource=value.resource, year=value.year, source=Source.AUDIT, pk__lt=value.pk)
    return [each.reference for each in audits] if value.source == Source.AUDIT else []


def _announce(value: FinalValue) -> None:
    """An approval has its own notice. The operator is told too, since its market system needs the new values."""
    resource, year = value.resource, value.year
    effect = (
        f"Any further shortfall is assessed back to {long_date(year.start)}."
        if value.is_retroactive
        else f"These are its final values for {year}. A commitment above them is a shortfall."
    )
    if earlier := _earlier_audits(value):
        together = "The lowest figures hold" if value.is_retroactive else "The last one holds"
        effect = f"It was audited before, in {listed(earlier)}. {together}. {effect}"
    event = "is set to zero MW" if value.source == Source.ZEROED else "has audited values"
    text = {
        "key": f"final-value:{value.pk}",
        "subject": f"{resource} {event} for {year}",
        "body": f"{resource} ({resource.organisation}): {value.capacity}.\n\n{value.reason}\n\n{effect}",
    }
    notify(members(resource.organisation_id, *FILING_ROLES), path=resource.get_absolute_url(), **text)
    notify(staff_of(PROGRAMME, Role.REVIEWER), path=reverse("pjm_ee:timeline", args=[resource.pk]), **text)
