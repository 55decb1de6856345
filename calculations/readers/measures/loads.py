"""One unit's load before and after, from whichever group of columns a row fills in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.readers.measures.columns import COLUMNS, LOAD_FORMS, LoadForm, Numbers
from calculations.readers.measures.values import check_range, read_number
from calculations.readers.tables import Column
from calculations.wording import listed

_AGREEMENT = 0.01


class Loads(NamedTuple):
    form: NDArray[np.int8]
    """The position in `LOAD_FORMS`, or −1 in a faulty row."""
    baseline_kw: Numbers
    installed_kw: Numbers


class _Group(NamedTuple):
    """One form's cells. Each array has a line for each of its columns."""

    form: LoadForm
    values: Numbers
    filled: NDArray[np.bool_]


def read_loads(columns: dict[str, Column]) -> Loads:
    any_column = columns["quantity"]
    size = len(any_column)
    loads = Loads(np.full(size, -1, np.int8), np.full(size, np.nan), np.full(size, np.nan))
    groups = {
        at: _group(form, columns, size) for at, form in enumerate(LOAD_FORMS.values()) if columns.keys() & form.columns
    }
    _drop_padding(list(groups.values()))
    disagree = np.zeros(size, bool)
    for at, group in groups.items():
        for name, values in zip(group.form.columns, group.values, strict=True):
            if name in columns:
                values[check_range(columns[name], COLUMNS[name], values)] = np.nan
        before, after = group.form.loads(*group.values)
        complete = ~np.isnan(before + after)
        margin = _AGREEMENT * np.fmax(before, after)
        disagree |= (np.abs(before - loads.baseline_kw) > margin) | (np.abs(after - loads.installed_kw) > margin)
        first = complete & (loads.form < 0)
        loads.form[first], loads.baseline_kw[first], loads.installed_kw[first] = at, before[first], after[first]
    message = (
        "The row gives one unit's load in two ways, which differ by over 1%. Clear one, or leave its columns unmapped."
    )
    any_column.faults.add("loads_disagree", message, any_column.rows[disagree])
    _report_gaps(list(groups.values()), columns, loads.form < 0)
    return loads


def _group(form: LoadForm, columns: dict[str, Column], size: int) -> _Group:
    values, filled = np.full((len(form.columns), size), np.nan), np.zeros((len(form.columns), size), bool)
    for at, name in enumerate(form.columns):
        if name in columns:
            values[at] = read_number(columns[name], COLUMNS[name])
            filled[at] = ~columns[name].blank() if np.isnan(values[at]).any() else True
    return _Group(form, values, filled)


def _drop_padding(groups: list[_Group]) -> None:
    """Tracking sheets often hold zeros in the columns that do not apply to a row."""
    used = [(group.filled & (group.values != 0)).any(axis=0) for group in groups]
    in_some = np.any(used, axis=0)
    for group, in_use in zip(groups, used, strict=True):
        padding = ~in_use & (in_some | (group is not groups[0]))
        group.values[:, padding], group.filled[:, padding] = np.nan, False


def _report_gaps(groups: list[_Group], columns: dict[str, Column], without_load: NDArray[np.bool_]) -> None:
    """Name the cells that are missing from the group that the row comes nearest to filling in."""
    any_column = columns["quantity"]
    shares = np.array([group.filled.mean(axis=0) for group in groups])
    if len(groups) > 1:
        empty = shares.max(axis=0) == 0
        ways = "; or ".join(listed([COLUMNS[name].label for name in group.form.columns]) for group in groups)
        any_column.faults.add("load_missing", f"The row gives no load. Fill in {ways}.", any_column.rows[empty])
        without_load = without_load & ~empty
    nearest = shares.argmax(axis=0)
    for at, group in enumerate(groups):
        for name, filled in zip(group.form.columns, group.filled, strict=True):
            gaps = without_load & (nearest == at) & ~filled
            message = f"{COLUMNS[name].label} is needed to work out this row's load."
            heading = columns[name].heading if name in columns else None
            any_column.faults.add("value_missing", message, any_column.rows[gaps], heading)
