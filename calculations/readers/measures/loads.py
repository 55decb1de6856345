"""One unit's load before and after, from whichever group of columns a row fills in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.readers.measures.columns import COLUMNS, LOAD_FORMS, SAVING_FORMS, LoadForm, Numbers
from calculations.readers.measures.entries import Entries
from calculations.readers.measures.values import check_range
from calculations.readers.tables import Column
from calculations.wording import listed

_AGREEMENT = 0.01


class Loads(NamedTuple):
    form: NDArray[np.int8]
    """The position in `LOAD_FORMS`, or −1 in a row without loads."""
    baseline_kw: Numbers
    installed_kw: Numbers


class _Group(NamedTuple):
    """One form's cells. Each array has a line for each of its columns."""

    form: LoadForm
    values: Numbers
    filled: NDArray[np.bool_]


def read_loads(columns: dict[str, Column], entries: Entries | None = None) -> Loads:
    """With `entries`, the caller has other ways to value a row, and reports those that have none."""
    given = entries or Entries(columns)
    size = len(given)
    loads = Loads(np.full(size, -1, np.int8), np.full(size, np.nan), np.full(size, np.nan))
    groups = {at: _group(form, given) for at, form in enumerate(LOAD_FORMS.values()) if given.has_any(form.columns)}
    _drop_padding(list(groups.values()))
    disagree, own_form = np.zeros(size, bool), np.zeros(size, bool)
    for at, group in groups.items():
        for name, values in zip(group.form.columns, group.values, strict=True):
            if name in columns:
                values[check_range(columns[name], COLUMNS[name], values)] = np.nan
        before, after = group.form.loads(*group.values)
        complete = ~np.isnan(before + after)
        own = complete & given.own(*group.form.columns)
        margin = _AGREEMENT * np.fmax(before, after)
        differs = (np.abs(before - loads.baseline_kw) > margin) | (np.abs(after - loads.installed_kw) > margin)
        disagree |= differs & own & own_form
        first = (complete & (loads.form < 0)) | (own & ~own_form)
        loads.form[first], loads.baseline_kw[first], loads.installed_kw[first] = at, before[first], after[first]
        own_form |= own
    message = (
        "The row gives one unit's load in two ways, which differ by over 1%. Clear one, or leave its columns unmapped."
    )
    given.fault("loads_disagree", message, disagree)
    if entries is None:
        report_gaps(given, loads.form < 0)
    return loads


def _group(form: LoadForm, entries: Entries) -> _Group:
    values = np.array([entries[name] for name in form.columns])
    return _Group(form, values, np.array([entries.filled(name) for name in form.columns]))


def _drop_padding(groups: list[_Group]) -> None:
    """Tracking sheets often hold zeros in the columns that do not apply to a row."""
    used = [(group.filled & (group.values != 0)).any(axis=0) for group in groups]
    in_some = np.any(used, axis=0)
    for group, in_use in zip(groups, used, strict=True):
        group.values[:, ~in_use & (in_some | (group is not groups[0]))] = np.nan


def report_gaps(entries: Entries, unvalued: NDArray[np.bool_]) -> None:
    """Name the cells that are missing from the way that each row comes nearest to filling in."""
    if not unvalued.any():
        return
    ways = [(form.columns, form.columns) for form in LOAD_FORMS.values()]
    ways += [(form.amounts, form.amounts + form.needs) for form in SAVING_FORMS.values()]
    ways = [way for way in ways if entries.has_any(way[0])] or ways[:1]
    begun = np.array([np.any([entries.filled(n) & (entries[n] != 0) for n in way[0]], axis=0) for way in ways])
    shares = np.array([np.mean([entries.filled(name) for name in way[1]], axis=0) for way in ways]) * begun
    if len(ways) > 1:
        empty = unvalued & (shares.max(axis=0) == 0)
        options = "; or ".join(listed([COLUMNS[name].label for name in way[1]]) for way in ways)
        entries.fault("load_missing", f"The row gives no load. Fill in {options}.", empty)
        unvalued = unvalued & ~empty
    for at, (_, names) in enumerate(ways):
        for name in names:
            gaps = unvalued & (shares.argmax(axis=0) == at) & ~entries.filled(name)
            entries.fault("value_missing", f"{COLUMNS[name].label} is needed to work out this row's load.", gaps, name)
