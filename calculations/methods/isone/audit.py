"""M-MVDR §18: the value that an audit finds for a month, beside the one that was reported."""

import math
from typing import Self

from pydantic import model_validator

from calculations.calendars.deadlines import deadline
from calculations.findings import warning
from calculations.methods.isone.efficiency import EfficiencyInputs, efficiency_performance
from calculations.methods.isone.monthly import MeteringInputs, metered_performance
from calculations.methods.isone.months import Month, audit_anchors
from calculations.methods.stipulated.lookups import LookupInputs
from calculations.methods.stipulated.resources import Resource
from calculations.readers.sources import Sources
from calculations.requests import Day, NonNegative
from calculations.results import Values
from calculations.run import Run

RULE = "M-MVDR §18.2.1"


class AuditInputs(MeteringInputs, LookupInputs):
    window_start: Day
    """The requested start of the audit window. Its month is the one that is evaluated (§18.2)."""
    requested_on: Day | None = None
    """The day of the request. For a window that had already started, the ISO's time counts from this."""
    measures: Sources | None = None
    """For the assets that have no interval meter."""
    resource: str | None = None
    """The audited resource's name in `measures`, where that table holds several."""
    resources: list[Resource] | None = None
    precision: NonNegative | None = None
    justified_documents: list[str] | None = None
    reported_kw: float | None = None
    site_ratio: float | None = None
    """Of found to claimed kW, from a sample of the measures' sites. It applies to the measures alone."""

    @model_validator(mode="after")
    def _has_assets(self) -> Self:
        if not (self.metered or self.measures):
            raise ValueError("an audit needs meter, measures or both")
        return self


def audit(inputs: AuditInputs, run: Run) -> Values:
    month = Month.holding(inputs.window_start)
    parts = {}
    if inputs.metered:
        parts["metered"] = metered_performance(month, inputs.metered, inputs, run)
    if inputs.measures:
        shared = {name: getattr(inputs, name) for name in EfficiencyInputs.model_fields if name != "month"}
        table = EfficiencyInputs(month=month, **shared)
        parts["stipulated"] = efficiency_performance(table, run, only=inputs.resource)
        if inputs.site_ratio is not None:
            parts["stipulated"] = _as_found(parts["stipulated"], inputs.site_ratio, run)
    average = _total(parts, "average_kw", "Audited value", run)
    return {
        "month": str(month),
        **{name: parts.get("metered", {}).get(name) for name in ("basis", "hours", "net_supply_kw")},
        "average_kw": average,
        "average_precision": parts["metered"].get("average_precision") if inputs.metered else inputs.precision,
        "with_losses_kw": _total(parts, "with_losses_kw", "Audited value with avoided losses", run),
        "difference_kw": _difference(average, inputs.reported_kw, run),
        **_dates(inputs, month, run),
    }


def _as_found(claimed: Values, ratio: float, run: Run) -> Values:
    found = {
        name: None if claimed[name] is None else claimed[name] * ratio for name in ("average_kw", "with_losses_kw")
    }
    terms = {"claimed_kw": claimed["average_kw"], "site_ratio": ratio}
    run.step(
        "Measures as found on site", found["average_kw"], formula="claimed × ratio", inputs=terms, unit="kW", rule=RULE
    )
    return claimed | found


def _total(parts: dict[str, Values], name: str, label: str, run: Run) -> float | None:
    known = {f"{kind}_kw": part[name] for kind, part in parts.items() if part[name] is not None}
    if not known:
        return None
    total = math.fsum(known.values())
    run.step(label, total, formula="sum over the assets", inputs=known, unit="kW", rule=RULE)
    return total


def _difference(audited_kw: float | None, reported_kw: float | None, run: Run) -> float | None:
    if audited_kw is None or reported_kw is None:
        return None
    difference, rule = audited_kw - reported_kw, "M-MVDR §13.2(1)"
    compared = {"audited_kw": audited_kw, "reported_kw": reported_kw}
    run.step("Difference", difference, formula="audited − reported", inputs=compared, unit="kW", rule=rule)
    # Performance is reported to 0.001 MW, so half a kW can be rounding alone.
    if difference < -0.5:
        message = f"The audit finds {audited_kw:,.1f} kW, which is {-difference:,.1f} kW less than was reported."
        run.report(warning("below_reported", message, rule=rule))
    return difference


def _dates(inputs: AuditInputs, month: Month, run: Run) -> Values:
    """§18.2: it is held within 20 business days, but never completed before the month's data is due."""
    rules = run.rules("isone", month.year)
    anchors = audit_anchors(inputs.window_start, inputs.requested_on)
    dates = {}
    for name in ("audit_due", "performance_due"):
        if due := deadline(name, rules, anchors):
            run.step(due.label, due.day, formula=due.reckoning, rule=due.rule)
            dates[name] = due.day
    return dates
