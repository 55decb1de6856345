"""Reading a load shape: one value for each hour of a year, in order."""

import calendar
import math

import numpy as np
from numpy.typing import NDArray

from calculations.findings import warning
from calculations.methods.load_shape.order import NUMBERINGS, check_order, contents_of
from calculations.readers.sources import Source
from calculations.readers.tables import Table, find_columns, match_columns, open_table, parse_numbers
from calculations.run import Run

_COLUMNS = {"share": ["shape", "load_shape", "fraction", "value"]}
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
    check_order(table, cells, year, len(values) // hours, besides=position)
    run.stop_on_errors()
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
    """The one that is named, or else the only one with numbers that do not count hours, days or months."""
    numberings = {at for positions in match_columns(table.header, NUMBERINGS).values() for at in positions}
    others = [at for at, content in enumerate(contents_of(table)) if content == "number" and at not in numberings]
    if len(others) == 1 and not table.source.columns and not match_columns(table.header, _COLUMNS):
        return others[0]
    return find_columns(table, _COLUMNS, required=["share"])["share"]
