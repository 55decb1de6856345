"""What an audit confirms goes on record as the resource's audited values (Manual 18B §6.1)."""

from programmes.pjm_ee.final_values.services import record_audited_values
from reviews.hooks import Confirmed


def record_confirmed(audit: Confirmed) -> None:
    record_audited_values(
        audit.resource,
        audit.year,
        nominated_mw=audit.values["nominated_mw"],
        capacity_performance_mw=audit.values["capacity_performance_mw"],
        reference=audit.reference,
        by=audit.by,
        finalised_at=audit.at,
    )
