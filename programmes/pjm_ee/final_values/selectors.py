from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from calculations.years import DeliveryYear
from programmes.pjm_ee.models import FinalValue
from submissions.selectors import approvals_in_force

Source = FinalValue.Source


@dataclass
class Finals:
    """What stands for one resource in one year."""

    final: FinalValue | None = None
    audited: FinalValue | None = None
    """The last audit, whether it set the final values or came after 1 June."""

    def add(self, record: FinalValue) -> None:
        """The later record stands, but a report does not displace what an audit confirmed (Manual 18B §6.1)."""
        if record.source == Source.AUDIT:
            self.audited = record
        outranked = record.source == Source.REPORT and self.final and self.final.source == Source.AUDIT
        if not record.is_retroactive and not outranked:
            self.final = record


def records_in_force() -> QuerySet[FinalValue]:
    return FinalValue.objects.filter(Q(decision=None) | Q(decision__in=approvals_in_force().values("pk")))


def finals(**where: Any) -> dict[tuple[int, DeliveryYear], Finals]:
    """By resource id and year, in one query. A pair with no record gives an empty `Finals`."""
    found: dict[tuple[int, DeliveryYear], Finals] = defaultdict(Finals)
    for record in records_in_force().filter(**where).select_related("resource__organisation"):
        found[record.resource_id, record.year].add(record)
    return found
