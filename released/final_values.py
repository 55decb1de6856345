"""The first release's way to go through final values by hand. `reviews.values` now says which stand."""

from copy import copy
from dataclasses import dataclass

from programmes.pjm_ee.models import FinalValue
from programmes.pjm_ee.programme import Capacity

Source = FinalValue.Source


@dataclass
class Finals:
    """What stands for one resource in one year."""

    final: FinalValue | None = None
    audited: FinalValue | None = None
    """The last audit, whether it set the final values or came after June 1."""
    _confirmed: FinalValue | None = None
    """The last audit before June 1."""

    def add(self, record: FinalValue) -> None:
        """The later record stands. But an audit lifts no zero (Manual 18B §5.2.3), and no report an audit (§6.1)."""
        if record.source != Source.AUDIT:
            self.final = _within(self._confirmed, record) if self._confirmed else record
            return
        self.audited = record
        if not record.is_retroactive:
            self._confirmed = record
            if not (self.final and self.final.source == Source.ZEROED):
                self.final = record


def _within(audit: FinalValue, later: FinalValue) -> FinalValue:
    """The lower of each value. Where each record has one of them, this is a copy that is never saved."""
    lowest = Capacity(*map(min, audit.capacity, later.capacity))
    for record in (audit, later):
        if record.capacity == lowest:
            return record
    mixed = copy(later)
    mixed.nominated_mw, mixed.capacity_performance_mw = lowest
    mixed.reason = f"{later.reason} It is held to no more than audit {audit.reference} confirmed."
    return mixed
