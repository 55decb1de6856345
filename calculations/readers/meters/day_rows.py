"""A table with a row for each day, unfolded into one reading after another."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY
from calculations.readers.meters.slots import Slots
from calculations.readers.meters.times import Times, read_days
from calculations.readers.tables import Cells, Column, Stamps
from calculations.readers.tables.numbers import parse_numbers_across


def unfold(cells: Cells, roles: dict[str, int], slots: Slots) -> tuple[Cells, Times, NDArray[np.float64]]:
    """The describing columns with a cell for each reading, the readings' times, and their values."""
    days, width = read_days({name: cells[at] for name, at in roles.items()}), len(slots.positions)
    values = parse_numbers_across([cells[at] for at in slots.positions]).ravel()
    midnight, valid = np.repeat(days.wall // DAY * DAY, width), np.repeat(days.valid, width)
    wall = midnight + np.tile(slots.starts, len(cells))
    times = Times(
        Stamps(wall, np.broadcast_to(np.nan, len(wall)), valid, valid),
        stamp="both",
        seconds=slots.seconds,
        second_pass=np.tile(slots.second_pass, len(cells)) if any(slots.second_pass) else None,
        midnight=midnight if slots.counted else None,
    )
    rows, columns = np.repeat(cells.rows, width), {}
    for at in cells.columns.keys() - set(slots.positions) | set(roles.values()):
        texts, codes = cells[at].distinct()
        text = pa.chunked_array([pa.DictionaryArray.from_arrays(np.repeat(codes, width), texts)])
        columns[at] = replace(cells[at], text=text, rows=rows, typed=None)
    return Cells(rows, columns), times, values


def statuses_across(cells: Cells, owners: dict[int, int], slots: Slots) -> dict[int, Column]:
    """Where each interval has a status column of its own: each such column with a cell for every reading."""
    width, columns = len(slots.positions), {}
    for at, owner in owners.items():
        if owner in slots.positions:
            texts, codes = cells[at].distinct()
            spread = np.full((len(cells), width), len(texts), np.int32)
            spread[:, slots.positions.index(owner)] = codes
            text = pa.DictionaryArray.from_arrays(spread.ravel(), pa.array([*texts.to_pylist(), "actual"]))
            columns[at] = replace(
                cells[at], text=pa.chunked_array([text]), rows=np.repeat(cells.rows, width), typed=None
            )
    return columns
