"""Reading a load shape: one value for each hour of a year, in order."""

import calendar
import math
import re
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR
from calculations.findings import warning
from calculations.readers.sources import Source
from calculations.readers.tables import Column, Table, find_columns, open_table, parse_numbers, parse_stamps
from calculations.run import Run

_COLUMNS = {"share": ["shape", "load_shape", "fraction", "value"]}
_DATE_WITH_YEAR = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}")
SUMS_WITHIN = 0.001


def read_shape(source: Source, year: int, run: Run) -> NDArray[np.float64]:
    """Each hour's share of the year. They add up to 1."""
    if source.column:
        source = source.model_copy(update={"columns": {"share": source.column}})
    table = open_table(source, run, _COLUMNS)
    position, cells = _share_column(table), table.read()
    values = parse_numbers(cells[position], required=True) * (-1 if source.invert else 1)
    run.stop_on_errors()
    hours = 24 * (365 + calendar.isleap(year))
    if len(values) not in (hours, 4 * hours):
        message = f"The shape has {len(values):,} values, but {year} has {hours:,} hours."
        if len(values) in (8760, 8784):
            message += " Name a year of the right length that starts on the same day of the week."
        raise table.faults.refusal("shape_length", message)
    if position and _DATE_WITH_YEAR.match(table.sample[0][0]):
        _check_order(cells[0], year, hours * HOUR // len(values), run)
    total = math.fsum(values)
    if total <= 0:
        raise table.faults.refusal("shape_sum", f"The shape's values add up to {total:g}; shares add up to 1.")
    if not any(math.isclose(total, whole, rel_tol=SUMS_WITHIN) for whole in (1, 100)):
        message = f"The shape's values add up to {total:,.6g}, not to 1. Each is divided by that sum."
        run.report(warning("shape_rescaled", message, where=table.where))
    run.step(
        "Sum of the shape",
        total,
        formula="each value is divided by this",
        inputs={"values": len(values)},
        where=table.where,
    )
    return values.reshape(hours, -1).sum(axis=1) / total


def _share_column(table: Table) -> int:
    """The only column, the one beside the times, or the one that is named."""
    is_stamped = len(table.header) == 2 and bool(table.sample and _DATE_WITH_YEAR.match(table.sample[0][0]))
    if not table.source.columns and (len(table.header) == 1 or is_stamped):
        return len(table.header) - 1
    return find_columns(table, _COLUMNS, required=["share"])["share"]


def _check_order(column: Column, year: int, step: int, run: Run) -> None:
    """The rows' order places them, so times beside them must say the same, as starts or as ends."""
    wall = parse_stamps(column).wall
    run.stop_on_errors()
    offsets = wall - datetime(year, 1, 1, tzinfo=UTC).timestamp() - step * np.arange(len(wall))
    misplaced = offsets != (step if offsets[0] == step else 0)
    message = (
        f"A shape runs in even steps from 1 January of its year, {year}, without clock changes. This time does not."
    )
    column.fault("shape_order", message, misplaced)
    run.stop_on_errors()
