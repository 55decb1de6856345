"""A guard against a slip of units in figures that are typed from a report."""

from collections.abc import Mapping

from calculations.text import figure
from mvportal.refusals import Refusal
from reviews.audits.models import Audit
from submissions.dossiers import Dossier

_TIMES = 30
"""About halfway, on a scale of ratios, between a figure and the same one in the next unit."""


def require_kilowatts(audit: Audit, figures: Mapping[str, float]) -> None:
    """Zero is the same in every unit, so it is never questioned."""
    lines = Dossier.of_revision(audit.decision.revision).lines
    valuation = next(line.valuation for line in lines if line.resource.id == audit.resource_id)
    for season in ("summer", "winter"):
        given, filed = abs(figures[f"{season}_kw"]), valuation and valuation.values.get(f"{season}_kw")
        if given and filed and not 1 / _TIMES < given / abs(filed) < _TIMES:
            message = (
                f"The approved filing has {figure(filed)} kW in {season}, so {figure(given)} looks like "
                f"{'MW' if given < abs(filed) else 'watts'}. Enter it in kW, or confirm that it is in kW."
            )
            raise Refusal(message, code="unit_in_doubt", field=f"{season}_kw")
