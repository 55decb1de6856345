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
    totals = _means(performances, len(hours))
    positions = [hour["position_kw"] for hour in hours] if hourly else [totals["position_kw"]]
    shortfall = shortfall_kw(positions, hourly)
    missed = [(row["shortfall_kw"] or 0.0) * len(each.hours) for row, each in zip(rows, performances, strict=True)]
    all_missed = math.fsum(missed)
    for row, kwh in zip(rows, missed, strict=True):
        row["allocated_shortfall_kw"] = shortfall * kwh / all_missed if all_missed else 0.0
    formula = "mean over the hours of (Σ reductions − Σ commitments)"
    terms = {name: totals[name] for name in ("average_kw", "commitment_kw")}
    run.step("Net position", totals["position_kw"], formula=formula, inputs=terms, unit="kW", rule=COMPLIANCE)
    formula = "mean over the hours of max(0, −net position)" if hourly else "max(0, −net position)"
    run.step("Net shortfall", shortfall, formula=formula, inputs={"position_kw": positions}, unit="kW", rule=COMPLIANCE)
    return totals | {
        "shortfall_kw": shortfall,
        "hours": hours,
        "resources": _resources(performances, rows, len(hours)),
        "registrations": rows,
    }


def _resources(performances: Sequence[Performance], rows: list[Values], hours: int) -> list[Values]:
    return [
        {
            "resource": resource,
            **_means([each for each in performances if each.registration.resource == resource], hours),
            "shortfall_kw": math.fsum(row["allocated_shortfall_kw"] for row in rows if row["resource"] == resource),
        }
        for resource in dict.fromkeys(row["resource"] for row in rows)
    ]


def _means(performances: Sequence[Performance], hours: int) -> dict[str, float]:
    """Over all the event's hours, in some of which a registration with longer notice owes nothing."""
    names = {"average_kw": "reduction_kw", "commitment_kw": "commitment_kw", "position_kw": "position_kw"}
    return {
        name: math.fsum(getattr(hour, hourly) for each in performances for hour in each.hours) / hours
        for name, hourly in names.items()
    }
