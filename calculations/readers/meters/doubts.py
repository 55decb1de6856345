"""Columns that are not what they were taken for: a running total, a maximum, one phase, or the sum of the others."""

import re

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.findings import Finding, error, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.running_totals import doubt_about
from calculations.readers.meters.values import Values
from calculations.readers.tables import Table
from calculations.readers.tables.questions import offer
from calculations.readers.units import is_power

_ONE_PHASE = re.compile(r"\b(phase [abc123]|l[123])\b")


def doubt_about_kind(
    table: Table,
    values: Values,
    starts: NDArray[np.int64],
    seconds: NDArray[np.int64] | int,
    numbers: NDArray[np.float64],
) -> Finding | None:
    """Whether one meter's numbers are something else than each interval's energy or mean power."""
    where, found = table.faults.where(column=values.heading), words.words_of(values.heading)
    rising = doubt_about(values.heading, starts, numbers, where) if table.source.cumulative is None else None
    if rising and not is_power(values.unit):
        return rising
    if rising and rising.code == "cumulative_needed" and len(numbers) >= 24:
        message = f"The values keep rising, like a running total of energy. Check that they are in {values.unit}."
        return warning("unit_assumed", message, where=where)
    is_billed = np.min(seconds) >= DAY - HOUR and "demand" in found
    if is_power(values.unit) and (words.EXTREME_WORDS.search(found) or is_billed):
        message = "This looks like each interval's highest or lowest load, which does not give its energy."
        if table.source.column or "delivered" in table.source.columns:
            return warning("extremes_read", f"{message} It was read as the mean load, as was asked.", where=where)
        return error(
            "column_needed", f"{message} If it is the mean load after all, name it as the column.", where=where
        )
    if not values.column.meter and _ONE_PHASE.search(found):
        return warning("one_phase", "The readings are of one phase alone.", where=where)
    return None


def check_none_is_a_sum(table: Table, values: list[Values]) -> None:
    """Among columns that were taken for meters, one that is the sum of the rest would count everything twice."""
    if len(values) < 3 or not values[0].column.meter or table.source.layout:
        return
    first = np.nan_to_num([each.numbers[:500] for each in values])
    half, largest = first.sum(axis=0) / 2, int(first.sum(axis=1).argmax())
    is_sum = np.abs(first[largest] - half).sum() < 0.005 * np.abs(half).sum()
    # Columns that all move in step, or not at all, may add up so by chance.
    if is_sum and np.linalg.matrix_rank(np.round(first - first[:, :1], 9), tol=0.01 * np.ptp(half) + 1e-9) > 1:
        offer(table.run, table.file, "column", [each.heading for each in values])
        message = "This column is the sum of the others, which would count twice beside it. Say which column to read."
        raise table.faults.refusal("column_needed", message, values[largest].heading)
