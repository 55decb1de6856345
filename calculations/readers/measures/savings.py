"""How each row is valued: from its loads if it has them, or else from a saving."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import warning
from calculations.readers.measures.adjustments import apply_once, coincident_is_net
from calculations.readers.measures.columns import (
    COINCIDENCE,
    COLUMNS,
    FORMS,
    LOAD_COLUMNS,
    LOAD_FORMS,
    SAVING_COLUMNS,
    SAVING_FORMS,
    Numbers,
)
from calculations.readers.measures.entries import Entries, Mask
from calculations.readers.measures.loads import Loads, read_loads, report_gaps
from calculations.readers.measures.lookups import Lookups
from calculations.readers.sources import Source
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import squeezed
from calculations.wording import listed


class Valued(NamedTuple):
    form: NDArray[np.int8]
    """The position in `FORMS`, or −1 in a faulty row."""
    baseline_kw: Numbers
    installed_kw: Numbers
    per_row: Mask
    """Where the saving is not multiplied by the quantity."""


def read_savings(entries: Entries, source: Source, lookups: Lookups) -> Valued:
    """Leaves in `entries` only the savings and factors that count."""
    loads = read_loads(entries.columns, entries)
    form, is_own = _choose(entries, loads, lookups)
    report_gaps(entries, (form < 0) & ~entries.excused)
    has_loads = (form >= 0) & (form < len(LOAD_FORMS))
    for name in COINCIDENCE:
        _require(entries, name, has_loads)
    per_row = _per_row(entries, source, is_own & ~has_loads)
    _require(entries, "quantity", (form >= 0) & ~per_row)
    entries.fill("quantity", np.ones(len(entries)), per_row)
    if lookups.library:
        lookups.library.name_departures(
            entries, per_row, np.where(has_loads, loads.baseline_kw - loads.installed_kw, np.nan)
        )
    if entries.has_any(SAVING_COLUMNS):
        rows_in = {key: form == FORMS.index(key) for key in SAVING_FORMS}
        apply_once(entries, source, rows_in)
        _keep_what_counts(entries, rows_in, per_row)
        _spread_energy(entries, rows_in["energy"], lookups)
    baseline_kw, installed_kw = (np.where(has_loads, kw, np.nan) for kw in (loads.baseline_kw, loads.installed_kw))
    return Valued(form, baseline_kw, installed_kw, per_row)


def _choose(entries: Entries, loads: Loads, lookups: Lookups) -> tuple[NDArray[np.int8], Mask]:
    """Each row's form, and whether its amounts are its own.

    Its own go before the library's, and a form that holds only zeros comes last, as trackers pad with them.
    """
    nonzero = (loads.baseline_kw != 0) | (loads.installed_kw != 0)
    ways = [(loads.form, loads.form >= 0, entries.own(*LOAD_COLUMNS), nonzero)]
    for key, saving in SAVING_FORMS.items():
        if entries.has_any(saving.amounts):
            complete = np.logical_and.reduce([entries.filled(name) for name in saving.amounts + saving.needs])
            nonzero = np.logical_or.reduce([entries[name] != 0 for name in saving.amounts])
            if key == "coincident":
                complete &= ~coincident_is_net(entries)
            if key == "energy" and not lookups.shapes:
                complete &= ~np.logical_or.reduce([way[1] for way in ways])
            ways.append(
                (np.full(len(entries), FORMS.index(key), np.int8), complete, entries.own(*saving.amounts), nonzero)
            )
    form, best = np.full(len(entries), -1, np.int8), np.zeros(len(entries), np.int8)
    is_own = np.zeros(len(entries), bool)
    for codes, complete, own, nonzero in ways:
        rank = complete * (1 + 2 * own + nonzero)
        better = rank > best
        form[better], best[better], is_own[better] = codes[better], rank[better], own[better]
    return form, is_own


def _require(entries: Entries, name: str, rows: Mask) -> None:
    message = (
        "A number is needed here." if name in entries.columns else f"{COLUMNS[name].label} is needed for this row."
    )
    entries.fault("value_missing", message, rows & ~entries.filled(name), name)


def _per_row(entries: Entries, source: Source, saving: Mask) -> Mask:
    if not saving.any() or source.saved_per == "row":
        return saving
    if not entries.filled("quantity")[saving].any():
        if source.saved_per == "unit":
            message = "The savings are said to be for one unit, but there is no quantity. Each row counts as one unit."
            entries.faults.run.report(warning("quantity_assumed", message, where=entries.faults.where()))
        return saving
    if source.saved_per is None:
        message = (
            "The table has savings and a quantity. Say whether a saving is for one unit, "
            "and so is multiplied by the quantity, or for its whole row (`saved_per`: unit or row)."
        )
        raise entries.faults.refusal("saved_per_needed", message)
    return np.zeros(len(entries), bool)


def _keep_what_counts(entries: Entries, rows_in: dict[str, Mask], per_row: Mask) -> None:
    for key, saving in SAVING_FORMS.items():
        for name in (name for name in saving.amounts if name in entries.names):
            # The library's part of a saving is for one unit, whatever the row's own part is for.
            units = np.where(per_row & entries.deemed(name), entries["quantity"], 1)
            entries[name] = np.where(rows_in[key], entries[name] * units, np.nan)
    for name in (name for name in COINCIDENCE if name in entries.names):
        entries[name] = np.where(rows_in["coincident"] | rows_in["energy"], np.nan, entries[name])


def _spread_energy(entries: Entries, rows: Mask, lookups: Lookups) -> None:
    """Each season's kW, by the row's load shape."""
    if not rows.any():
        return
    shapes = {squeezed(name): shape for name, shape in lookups.shapes.items()}
    codes, names = pd.factorize(entries["load_shape"][rows])
    found = [lookups.shapes.get(name) or shapes.get(squeezed(name)) for name in names]
    if unknown := [name for name, shape in zip(names, found, strict=True) if shape is None]:
        known = listed(list(map(quoted, lookups.shapes)), most=20)
        message = f"There is no load shape {listed(list(map(quoted, unknown)), joiner='or')}. "
        message += f"The shapes are {known}." if known else "Give the load shapes with the table."
        entries.fault("unknown_shape", message, rows & entries["load_shape"].isin(unknown), "load_shape")
        return
    factors = [shape() for shape in found if shape]
    for season in SEASONS:
        kw = entries[f"saved_{season}_kw"].copy()
        kw[rows] = entries["saved_kwh"][rows] * np.array([each[season] for each in factors])[codes]
        entries[f"saved_{season}_kw"] = kw
