"""Measured and simulated energy month by month, from interval data or from bills."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR, end_of, start_of
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.simulation.agreement import Matched
from calculations.readers.series import Lengths, Series
from calculations.requests import Days, NonNegative
from calculations.run import Run
from calculations.weather.days import date_of, eastern_days_and_hours
from calculations.wording import counted, listed

FEWEST_HOURS_IN_MONTH = 7 * 24
"""The few hours that another time zone spills into a thirteenth month must not count as one."""
SHORTEST_BILL_DAYS = 20
CLOCK_SLIP = HOUR
"""A simulation in standard time starts or ends an hour away from a summer bill."""


class Month(NamedTuple):
    label: str
    measured_kwh: float
    simulated_kwh: float


class Bill(Days):
    kwh: NonNegative


def as_readings(bills: list[Bill]) -> Series:
    ordered = sorted(bills, key=lambda bill: bill.first_day)
    for earlier, later in pairwise(ordered):
        if later.first_day <= earlier.last_day:
            message = f"Two bills both cover {later.first_day}. A bill's first and last days both belong to it."
            raise InputRefused(error("bills_overlap", message, where="bills"))
    starts = np.array([start_of(bill.first_day).timestamp() for bill in ordered], dtype=np.int64)
    seconds = np.array([end_of(bill.last_day).timestamp() for bill in ordered], dtype=np.int64) - starts
    kwh = np.array([bill.kwh for bill in ordered])
    return Series(
        "", "delivered", int(seconds.max()) // 60, starts, kwh, "bills", other_lengths=Lengths(starts, seconds)
    )


def calendar_months(energies: Matched, hours: NDArray[np.float64], run: Run) -> list[Month]:
    """`hours` is the length of each of the periods, which go to the month of their middle."""
    days, _ = eastern_days_and_hours(energies.starts + (hours * HOUR // 2).astype(np.int64))
    names, index = np.unique(days.astype("datetime64[D]").astype("datetime64[M]"), return_inverse=True)
    enough = np.bincount(index, weights=hours) >= FEWEST_HOURS_IN_MONTH
    if short := [str(name) for name in names[~enough]]:
        run.report(note("short_month", f"The monthly test leaves out {listed(short)}, with under a week of data."))
    totals = (np.bincount(index, weights=kwh)[enough].tolist() for kwh in (energies.first, energies.second))
    return [Month(str(name), *kwh) for name, *kwh in zip(names[enough], *totals, strict=True)]


def coarse_months(measured: list[Series], simulated: list[Series], run: Run) -> list[Month]:
    """Where either side has no hours, both are summed over the readings of the coarsest series."""
    coarsest = max(measured + simulated, key=lambda series: series.interval_minutes)
    starts, seconds = coarsest.starts, coarsest.seconds
    first, second = (np.sum([_energy(one, starts, seconds) for one in side], axis=0) for side in (measured, simulated))
    whole = np.isfinite(first + second)
    labels = np.array([str(date_of(day)) for day in eastern_days_and_hours(starts)[0]])
    if not whole.all():
        message = (
            f"Left out: {counted(int((~whole).sum()), 'period')} that the other data does not cover in full, "
            f"starting {listed(labels[~whole].tolist(), most=5)}."
        )
        run.report(warning("periods_unmatched", message, where=coarsest.where))
    if coarsest.interval_minutes < SHORTEST_BILL_DAYS * 24 * 60:
        return calendar_months(Matched(starts[whole], first[whole], second[whole]), seconds[whole] / HOUR, run)
    return list(map(Month, labels[whole].tolist(), first[whole].tolist(), second[whole].tolist()))


def _energy(series: Series, starts: NDArray[np.int64], seconds: NDArray[np.int64]) -> NDArray[np.float64]:
    """The kWh in each period, sharing a reading across its edge in proportion. NaN where part of it is missing."""
    edges = np.column_stack([series.starts, series.starts + series.seconds]).ravel()

    def within(amounts: NDArray[np.float64]) -> NDArray[np.float64]:
        running = np.column_stack([amounts.cumsum() - amounts, amounts.cumsum()]).ravel()
        return np.interp(starts + seconds, edges, running) - np.interp(starts, edges, running)

    missing = seconds - within(series.seconds.astype(np.float64))
    return np.where(missing <= np.minimum(CLOCK_SLIP, seconds / 24), within(series.kwh), np.nan)
