"""Measured and simulated energy month by month, from interval data or from bills."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from pydantic import model_validator

from calculations.calendars.eastern import end_of, start_of
from calculations.findings import InputRefused, error, note
from calculations.methods.simulation.agreement import Matched
from calculations.readers.series import HOUR, Hourly
from calculations.requests import Day, Inputs, NonNegative
from calculations.run import Run
from calculations.weather.days import eastern_days_and_hours
from calculations.wording import listed

FEWEST_HOURS_IN_MONTH = 7 * 24
"""The few hours that another time zone spills into a thirteenth month must not count as one."""
CLOCK_SLIP_HOURS = 1
"""A simulation in standard time starts or ends an hour away from a summer bill."""


class Month(NamedTuple):
    label: str
    measured_kwh: float
    simulated_kwh: float


class Bill(Inputs):
    first_day: Day
    last_day: Day
    kwh: NonNegative

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError("the last day is before the first")
        return self


def calendar_months(hours: Matched, run: Run) -> list[Month]:
    days, _ = eastern_days_and_hours(hours.starts)
    names, index, counts = np.unique(
        days.astype("datetime64[D]").astype("datetime64[M]"), return_inverse=True, return_counts=True
    )
    enough = counts >= FEWEST_HOURS_IN_MONTH
    if not enough.all():
        message = (
            f"The monthly test leaves out {listed([str(name) for name in names[~enough]])}, with under a week of data."
        )
        run.report(note("short_month", message))
    totals = (np.bincount(index, weights=kw)[enough].tolist() for kw in (hours.first, hours.second))
    return [Month(str(name), *kwh) for name, *kwh in zip(names[enough], *totals, strict=True)]


def billed_months(bills: list[Bill], simulated: Hourly) -> list[Month]:
    ordered = sorted(bills, key=lambda bill: bill.first_day)
    for earlier, later in pairwise(ordered):
        if later.first_day <= earlier.last_day:
            message = f"Two bills both cover {later.first_day}. A bill's first and last days both belong to it."
            raise InputRefused(error("bills_overlap", message, where="bills"))
    return [Month(str(bill.last_day), bill.kwh, _energy(simulated, bill.first_day, bill.last_day)) for bill in ordered]


def _energy(simulated: Hourly, first: date, last: date) -> float:
    start, end = start_of(first).timestamp(), end_of(last).timestamp()
    within = (simulated.starts >= start) & (simulated.starts < end)
    if (missing := round((end - start) / HOUR) - int(within.sum())) > CLOCK_SLIP_HOURS:
        message = f"The simulation lacks {missing:,} hours of the bill from {first} to {last}."
        raise InputRefused(error("bill_not_simulated", message, where="bills"))
    return float(simulated.kw[within].sum())
