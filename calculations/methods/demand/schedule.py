"""The timeline for signing customers (Schedule 6 §A-1(1)(d))."""

import math
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from itertools import pairwise

from calculations.findings import error, warning
from calculations.methods.demand.fields import Quantity, Zone
from calculations.methods.demand.sites import Customers, SegmentName
from calculations.requests import Day, Inputs
from calculations.run import Run
from calculations.wording import long_date
from calculations.years import DeliveryYear

_RULE = "RAA Schedule 6 §A-1(1)(d)"
_PLACES = 3
"""Of a MW, as values are claimed."""


class Milestone(Inputs):
    """What is under contract by a day, cumulatively."""

    zone: Zone
    segment: SegmentName
    by: Day
    customers: Customers
    nominated_mw: Quantity


def check_schedule(schedule: list[Milestone], offered_mw: Mapping[str, float], year: DeliveryYear, run: Run) -> None:
    timelines = defaultdict(list)
    for milestone in sorted(schedule, key=lambda each: each.by):
        timelines[milestone.zone, milestone.segment].append(milestone)
    for (zone, segment), timeline in timelines.items():
        _check_timeline(f"{segment} customers in {zone}", timeline, run)
    for zone, offered in offered_mw.items():
        reached = math.fsum(_mw_by(year.start, timeline) for key, timeline in timelines.items() if key[0] == zone)
        if round(reached, _PLACES) < round(offered, _PLACES):
            message = f"By {long_date(year.start)} the schedule has {reached:,.3f} of the {offered:,.3f} MW in {zone}."
            run.report(warning("schedule_short", message, rule=_RULE, where="schedule"))


def _check_timeline(name: str, timeline: list[Milestone], run: Run) -> None:
    for earlier, later in pairwise(timeline):
        if earlier.by == later.by:
            message = f"The schedule gives {name} twice for {long_date(later.by)}."
            run.report(error("schedule_twice", message, rule=_RULE, where="schedule"))
        elif later.customers < earlier.customers or later.nominated_mw < earlier.nominated_mw:
            message = f"The figures for {name} fall on {long_date(later.by)}. They should be cumulative."
            run.report(warning("schedule_falls", message, rule=_RULE, where="schedule"))


def _mw_by(day: date, timeline: list[Milestone]) -> float:
    return next((each.nominated_mw for each in reversed(timeline) if each.by <= day), 0.0)
