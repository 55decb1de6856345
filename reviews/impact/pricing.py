"""What a report's cause comes to in dollars, by the programs' own estimates of charges and payments."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from calculations.records.moves import Figures
from calculations.years import DeliveryYear
from mvportal.market.selectors import RulesInForce
from reviews.impact.models import ImpactReport
from reviews.values.previews import Preview, supposing_approved
from reviews.values.selectors import ValuesInForce
from submissions.dossiers import Dossier


@dataclass
class _WithParameter(RulesInForce):
    report: ImpactReport
    side: int
    """0 for the value before the change, and 1 for the one after."""

    def overrides(self, programme: str, year: DeliveryYear) -> dict[str, Any]:
        own, report = super().overrides(programme, year), self.report
        if programme == report.programme and str(year) in report.by_year:
            own[report.parameter_name] = report.by_year[str(year)][self.side]
        return own


def cost_of_moves(dossier: Dossier, before: Figures, after: Figures) -> Decimal:
    """How much worse off its provider would be if the later figures were approved in place of the earlier."""
    specs = dossier.content.values

    def approved(figures: Figures) -> ValuesInForce:
        rounded = {
            int(resource): {
                spec.key: None if own.get(spec.key) is None else spec.rounded(own[spec.key] or 0) for spec in specs
            }
            for resource, own in figures.items()
            if resource in before and resource in after
        }
        return supposing_approved(dossier.submission, rounded)

    return Preview.between(approved(before), approved(after)).cost


def costs_of_parameter(report: ImpactReport) -> list[dict[str, Any]]:
    """By year, how charges and payments move at today's values. A rate or a UCAP factor moves them and no value."""
    if not report.parameter_name:
        return []
    old, new = (ValuesInForce(programme=report.programme, rules=_WithParameter(report, side)) for side in (0, 1))
    by_year = defaultdict(list)
    for shift in Preview.between(old, new).shifts:
        if shift.cost:
            by_year[shift.after.occasion.year].append(shift)
    return [
        {
            "year": str(year),
            "resources": len({each.after.resource for each in shifts}),
            "rise": str(sum((max(each.cost, Decimal(0)) for each in shifts), Decimal("0.00"))),
            "fall": str(sum((min(each.cost, Decimal(0)) for each in shifts), Decimal("0.00"))),
        }
        for year, shifts in sorted(by_year.items())
    ]
