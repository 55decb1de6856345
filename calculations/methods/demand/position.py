"""A provider's net position in an event (Schedule 6 §K)."""

import math
from collections import defaultdict
from collections.abc import Sequence

from calculations.calendars.windows import on_the_clock
from calculations.methods.demand.loads import COMPLIANCE
from calculations.methods.demand.performance import Hour, Performance, shortfall_kw
from calculations.results import Values
from calculations.run import Run


def by_hour(performances: Sequence[Performance]) -> dict[int, list[Hour]]:
    hours = defaultdict(list)
    for performance in performances:
        for hour in performance.hours:
            hours[hour.start].append(hour)
    return dict(sorted(hours.items()))


def net_position(performances: Sequence[Performance], hourly: bool, run: Run) -> Values:
    """One registration's surplus offsets another's shortfall; what remains is shared among those that fell short."""
    hours: list[Values] = [
        {"start": on_the_clock(start)}
        | {
            name: math.fsum(getattr(hour, name) for hour in each)
            for name in ("reduction_kw", "commitment_kw", "position_kw")
        }
        for start, each in by_hour(performances).items()
    ]
    rows = [
        {"id": each.registration.id, "resource": each.registration.resource, **each.figures()} for each in performances
    ]
    if not hours:
        nothing = dict.fromkeys(["average_kw", "commitment_kw", "position_kw", "shortfall_kw"])
        return nothing | {"hours": [], "resources": [], "registrations": rows}
    totals = _summed(rows, "average_kw", "commitment_kw", "position_kw")
    positions = [hour["position_kw"] for hour in hours] if hourly else [totals["position_kw"]]
    shortfall = shortfall_kw(positions, hourly)
    own_shortfalls = _summed(rows, "shortfall_kw")["shortfall_kw"]
    for row in rows:
        row["allocated_shortfall_kw"] = (
            shortfall * (row["shortfall_kw"] or 0.0) / own_shortfalls if own_shortfalls else 0.0
        )
    formula = "Σ average reductions − Σ commitments"
    terms = {name: totals[name] for name in ("average_kw", "commitment_kw")}
    run.step("Net position", totals["position_kw"], formula=formula, inputs=terms, unit="kW", rule=COMPLIANCE)
    formula = "mean over the hours of max(0, −net position)" if hourly else "max(0, −net position)"
    run.step("Net shortfall", shortfall, formula=formula, inputs={"position_kw": positions}, unit="kW", rule=COMPLIANCE)
    return totals | {"shortfall_kw": shortfall, "hours": hours, "resources": _resources(rows), "registrations": rows}


def _resources(rows: list[Values]) -> list[Values]:
    linked = defaultdict(list)
    for row in rows:
        linked[row["resource"]].append(row)
    names = ("average_kw", "commitment_kw", "position_kw", "allocated_shortfall_kw")
    return [{"resource": resource, **_summed(members, *names)} for resource, members in linked.items()]


def _summed(rows: list[Values], *names: str) -> dict[str, float]:
    return {name: math.fsum(row[name] or 0.0 for row in rows) for name in names}
