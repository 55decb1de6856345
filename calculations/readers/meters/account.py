"""What became of each column: it was used, is known not to bear on the readings, or is named to the user."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import note, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.plan import TIME_ROLES, Plan
from calculations.readers.meters.readings import ColumnUse
from calculations.readers.meters.roles import is_per_meter
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Cells, Column, Table
from calculations.readers.tables.faults import quoted
from calculations.readers.units import unit_in
from calculations.wording import listed

_COMPARED_ROWS = 500_000
_USES = {
    "meter_id": "The meter's name",
    "unit": "The unit",
    "direction": "Whether the energy was delivered or received",
    "quality": "The reading's status",
    "estimate_method": "How an estimate was made",
    "phase": "The phase",
    "commodity": "What was measured",
    "multiplier": "The meter multiplier",
    "duration": "The length of the reading",
    "timezone": "The clock",
    "end": "The end of the interval",
}


def tell_meters_apart(
    table: Table,
    columns: dict[str, Column],
    others: list[Column],
    wall: NDArray[np.int64],
) -> list[Column]:
    """Of the `others`, those that are part of the meter's name, because rows for one time differ in them.

    Any other column in which such rows differ is refused, since merging them would hide a second series.
    """
    parts = [column for name, column in columns.items() if name.split()[0] in words.SERIES_ROLES]
    keys: list[NDArray[np.generic]] = [wall[:_COMPARED_ROWS]]
    keys += [column.distinct()[1][:_COMPARED_ROWS] for column in parts]
    naming = []
    for column in sorted(others, key=lambda column: not _is_a_name(column)):
        texts, codes = column.distinct()
        if not 1 < len(texts) <= len(codes) / 2 or (repeats := _repeats(keys)) * 10 < len(keys[0]):
            continue
        if _repeats([*keys, codes[:_COMPARED_ROWS]]) > repeats * 0.75:
            continue
        if _is_a_name(column):
            naming.append(column)
            keys.append(codes[:_COMPARED_ROWS])
        elif not _is_a_revision(column):
            found = listed(list(map(quoted, texts.to_pylist())))
            message = (
                f"Rows for the same time differ in this column, and it is not known what it means. It has {found}. "
                "If it names meters, map it as the meter's name (`columns`: meter_id). Otherwise keep only the rows "
                "to read."
            )
            raise table.faults.refusal("columns_needed", message, column.heading)
    return naming


def _repeats(keys: list[NDArray[np.generic]]) -> int:
    return int(pd.DataFrame(dict(enumerate(keys))).duplicated().sum())


def _is_a_name(column: Column) -> bool:
    found = words_of(column.heading)
    is_named = words.ROLE_WORDS["meter_id"].search(found) or found in ("id", "name", *words.ALIASES["meter_id"])
    return bool(is_named) and "meter_id" not in column.source.columns


def _is_a_revision(column: Column) -> bool:
    """The rows are then one series, and the question is which of two values counts."""
    return bool(re.search(r"version|revision|source|batch|file", words_of(column.heading)))


def joined_names(parts: list[Column]) -> Column:
    texts = [pa.array(part.strings(), pa.string()) for part in parts]
    return replace(parts[-1], text=pa.chunked_array([pc.binary_join_element_wise(*texts, " / ")]), typed=None)


def account_of(table: Table, plan: Plan, cells: Cells, meter: Column | None) -> list[ColumnUse]:
    """The columns that are not understood are reported as well."""
    used = {at: _use_of(role.split()[0]) for role, at in reversed(plan.roles.items())}
    used |= dict.fromkeys(plan.value_positions, "The readings")
    account = [
        ColumnUse(heading=heading, use="used", note=used[at])
        if at in used
        else _not_used(table, plan, at, cells.columns.get(at), meter)
        for at, heading in enumerate(table.header)
    ]
    unused = [at for at, each in enumerate(account) if each.use == "unused"]
    if passed_over := [quoted(table.header[at]) for at in unused if at in plan.candidates and at not in plan.others]:
        chosen = table.source.column or table.source.columns.keys() & {"delivered", "received"} or plan.export.value
        if plan.layout != "meter_columns":
            read = listed([quoted(table.header[at]) for at in plan.value_positions])
            message = f"The readings were taken from {read}, and not from {listed(passed_over, joiner='or')}."
            table.run.report((note if chosen else warning)("column_assumed", message, where=table.where))
    if unknown := [quoted(table.header[at]) for at in unused if at not in plan.candidates or at in plan.others]:
        message = (
            f"Not understood, and so not used: {listed(unknown)}. Check that this changes nothing about the readings."
        )
        table.run.report(warning("columns_unused", message, where=table.where))
    return account


def _use_of(role: str) -> str:
    return _USES.get(role) or ("The time of the reading" if role in TIME_ROLES else role)


def _not_used(table: Table, plan: Plan, at: int, column: Column | None, meter: Column | None) -> ColumnUse:
    heading = table.header[at]
    if why := plan.harmless.get(at) or (at in plan.others and column and _why_harmless(column, meter)):
        return ColumnUse(heading=heading, use="harmless", note=why)
    could_be_read = at in plan.candidates and (at not in plan.others or unit_in(heading))
    return ColumnUse(heading=heading, use="unused", note="Other numbers" if could_be_read else "Not understood")


def _why_harmless(column: Column, meter: Column | None) -> str | None:
    if column.blank().all():
        return "Empty"
    if is_per_meter(column, None):
        return "The same in every row"
    return "The same in all of a meter's rows" if is_per_meter(column, meter) else None
