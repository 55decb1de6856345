"""A provider's net position in an event (Schedule 6 §K)."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeVar

from calculations.calendars.windows import on_the_clock
from calculations.methods.demand.loads import COMPLIANCE
from calculations.methods.demand.reductions import Hour, Performance, shortfall_kw
from calculations.results import Values
from calculations.run import Run

Key = TypeVar("Key")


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
            for name in ("reduction_kw", "profiled_kw", "commitment_kw", "position_kw")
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
    for row, kwh in zip(rows, (_shares_by_hour if hourly else _shares_of_event)(performances), strict=True):
        row["allocated_shortfall_kw"] = kwh / len(hours)
    formula = "mean over the hours of (Σ reductions, flat-profiled in part hours − Σ commitments)"
    terms = {name: [hour[name] for hour in hours] for name in ("profiled_kw", "commitment_kw")}
    run.step("Net position", totals["position_kw"], formula=formula, inputs=terms, unit="kW", rule=COMPLIANCE)
    formula = "mean over the hours of max(0, −net position)" if hourly else "max(0, −net position)"
    run.step("Net shortfall", shortfall, formula=formula, inputs={"position_kw": positions}, unit="kW", rule=COMPLIANCE)
    return totals | {
        "shortfall_kw": shortfall,
        "hours": hours,
        "resources": _resources(performances, rows, len(hours)),
        "registrations": rows,
    }


def _shared(shortfall: float, positions: Mapping[Key, float]) -> dict[Key, float]:
    """Among those that fell short, in proportion to their own shortfalls."""
    missed = math.fsum(max(0.0, -kw) for kw in positions.values())
    return {key: shortfall * max(0.0, -kw) / missed if missed else 0.0 for key, kw in positions.items()}


def _shares_of_event(performances: Sequence[Performance]) -> list[float]:
    """Each registration's kWh of the whole event's net shortfall."""
    positions = {at: math.fsum(hour.position_kw for hour in each.hours) for at, each in enumerate(performances)}
    return list(_shared(max(0.0, -math.fsum(positions.values())), positions).values())


def _shares_by_hour(performances: Sequence[Performance]) -> list[float]:
    """Each hour's net shortfall goes to the resources that fell short in that hour, and on to their registrations."""
    hours: dict[int, dict[str | None, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
    for at, each in enumerate(performances):
        for hour in each.hours:
            hours[hour.start][each.registration.resource][at] = hour.position_kw
    kwh = [0.0] * len(performances)
    for resources in hours.values():
        positions = {resource: math.fsum(members.values()) for resource, members in resources.items()}
        for resource, share in _shared(max(0.0, -math.fsum(positions.values())), positions).items():
            for at, kw in _shared(share, resources[resource]).items():
                kwh[at] += kw
    return kwh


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
