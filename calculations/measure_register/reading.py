"""A tracker's export as rows of the register."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from calculations.calendars.performance_hours import SEASONS
from calculations.measure_register.row_ids import id_positions, row_ids
from calculations.measure_register.stored import ID, release_memory
from calculations.methods.stipulated.savings import reduction_kw
from calculations.readers.measures.columns import COLUMNS, SAVING_FORMS
from calculations.readers.measures.entries import Entries
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.lookups import Lookups
from calculations.readers.measures.reader import frame_of, idle_rows, missing_from, own_entries
from calculations.readers.measures.recognition import is_net
from calculations.readers.measures.template import open_measures
from calculations.readers.measures.zones import zone_key
from calculations.readers.sources import Source
from calculations.readers.tables import Table
from calculations.results import Values
from calculations.rulebooks.schema import Rulebook
from calculations.run import Run

_ROWS_VALUED_AT_ONCE = 100_000


class Export(NamedTuple):
    rows: pa.Table
    """In the format of `stored`."""
    numbers: pa.Array
    """Of those rows, as a spreadsheet shows them."""
    called_off: pa.Array
    """The ids of the rows that are canceled, or hold no measure."""
    id_columns: list[str]
    savings: Values
    """The keys of a source with which our own headings mean what the tracker's did."""


def read_export(source: Source, id_columns: Sequence[str], lookups: Lookups, run: Run, *, whole: bool) -> Export:
    """One that is not the `whole` tracker may do nothing but call rows off."""
    table, *others = open_measures(source, run)
    if others:
        raise table.faults.refusal("member_needed", "The archive holds several files. Import one at a time.")
    at_ids = id_positions(table, id_columns)
    headings = [table.header[at] for at in at_ids]
    layout = Layout(table, lookups.book, read_apart=headings)
    found = layout.positions(missing_from(layout, lookups))
    cells = table.records([*found.values(), *at_ids])
    idle = idle_rows(table, cells, found)
    ids = row_ids(cells, at_ids, ~idle)
    numbers, called_off, ids = pa.array(cells.rows[~idle]), ids.filter(idle), ids.filter(~idle)
    if idle.all() and not whole:
        run.stop_on_errors()
        return Export(pa.table({ID: ids}), numbers, called_off, headings, {})
    release_memory()
    run.progress(1, "Working out each row's kW")
    entries = own_entries(table, cells, found, idle)
    del cells
    release_memory()
    own = {name: _as_stored(entries[name]) for name in COLUMNS if name in entries.names}
    frame = frame_of(table, entries, lookups, brief=True)
    savings = _how_savings_are_meant(table, entries, set(frame["form"].unique()))
    run.stop_on_errors()
    del entries
    release_memory()
    assert lookups.book
    rows = pa.table({ID: ids, **own, **_worked_out(frame, own, lookups.book)})
    return Export(rows, numbers, called_off, headings, savings)


def _as_stored(values: Any) -> pa.Array:
    if not isinstance(values, np.ndarray):
        return pa.array(values).cast(pa.string())
    return pa.array(values.astype("datetime64[D]") if values.dtype.kind == "M" else values, from_pandas=True)


def _how_savings_are_meant(table: Table, entries: Entries, forms: set[str]) -> Values:
    """A heading can say that savings are net, and the register keeps no headings."""
    source, used = table.source, [form.amounts for key, form in SAVING_FORMS.items() if key in forms]
    own = (amounts for amounts in used if entries.own(*amounts).any())
    are_net = {any(is_net(entries.heading(name) or "") for name in amounts) for amounts in own}
    if source.saved_as is None and len(are_net) > 1:
        message = (
            "Going by their headings, some savings are net and some gross. Leave one kind out, or say which all are."
        )
        raise table.faults.refusal("saved_as_needed", message)
    meant = {"saved_per": source.saved_per, "saved_as": source.saved_as or ("net" if True in are_net else None)}
    return {name: value for name, value in meant.items() if value}


def _worked_out(frame: pd.DataFrame, own: dict[str, pa.Array], book: Rulebook) -> dict[str, pa.Array]:
    blank = pa.repeat("", len(frame))
    zones = own.get("zone", blank)
    zones = pc.if_else(pc.equal(zones, ""), own.get("distribution_company", blank), zones)
    spellings = pc.unique(zones)
    keys = pa.array([(each and zone_key(each, book)) or each for each in spellings.to_pylist()], pa.string())
    installed = frame["installation_date"].dt
    return {
        **{f"{season}_kw": _kw(frame, season) for season in SEASONS},
        "last_day": _as_stored(frame["life_ends"].to_numpy()),
        "cohort_resource": own.get("resource", blank),
        "cohort_zone": keys.take(pc.index_in(zones, spellings)),
        "cohort_period": pa.array((installed.year - (installed.month < 6)).fillna(0).to_numpy(np.int16)),
    }


def _kw(frame: pd.DataFrame, season: str) -> pa.Array:
    """A piece at a time, since the formula wants every factor as a column."""
    absent = {
        name: np.nan if column.default is None else column.default
        for name, column in COLUMNS.items()
        if column.is_numeric and name not in frame
    }
    pieces = (frame.iloc[first : first + _ROWS_VALUED_AT_ONCE] for first in range(0, len(frame), _ROWS_VALUED_AT_ONCE))
    return pa.array(np.concatenate([reduction_kw(each.assign(**absent), season) for each in pieces]) + 0.0)
