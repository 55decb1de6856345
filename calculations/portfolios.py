"""Spreading a large portfolio over workers, in groups of meters, with the same result as one process.

    requests = split(request, folder, 100)
    result = merge(request, [calculate(part, folder) for part in requests])

The requests are JSON. So are their results, apart from the tables.
"""

import pkgutil
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
from pandas.api.types import union_categoricals

from calculations.engine import parse, result_of
from calculations.findings import InputRefused
from calculations.results import Result, Values
from calculations.run import Run

_SPLITTABLE = {"regression": "calculations.methods.regression.method"}
"""Each module has `split` and `merge`. A group's values hold its `position` and the number of `groups`."""


def split(request: Values, folder: Path, group_size: int, *, root: Path | None = None) -> list[Values]:
    """Requests for at most `group_size` meters each. The files are read, within `root` if it is given.

    The request itself comes back, alone, if its method cannot be split, if one group holds all its meters, or if it
    would be refused: calculating it then says why.
    """
    if group_size < 1:
        raise ValueError("a group holds at least one meter")
    if (name := str(request.get("method"))) not in _SPLITTABLE:
        return [request]
    run = Run(folder=folder, root=root)
    try:
        groups = _module(name).split(parse(request, run), run, group_size)
    except InputRefused:
        return [request]
    return [request | group for group in groups] if len(groups) > 1 else [request]


def merge(request: Values, results: Sequence[Result]) -> Result:
    """The request's result, from those of its `split`, in any order. Tables are joined if the results have them.

    Raises ValueError unless each group is there once, since a total without one would look like any other.
    """
    name = str(request.get("method"))
    if len(results) == 1 and not results[0].method.endswith(".group"):
        return results[0]
    run = Run()
    if any(result.refused for result in results):
        run.report(*(finding for result in results for finding in result.findings))
        return result_of(name, {}, run)
    ordered = _in_order(results)
    for result in ordered:
        run.report(*result.findings)
        run.parameters_read |= result.rule_parameters
        for path, (first, last) in result.metered.items():
            run.note_metered(path, first, last)
    run.tables = _joined([result.tables for result in ordered])
    values: Values = {}
    try:
        values = _module(name).merge(parse(request, run), run, [result.values for result in ordered])
    except InputRefused as refusal:
        run.report(*refusal.findings)
    return result_of(name, values, run)


def _module(name: str) -> Any:
    return pkgutil.resolve_name(_SPLITTABLE[name])


def _in_order(results: Sequence[Result]) -> list[Result]:
    ordered = sorted(results, key=lambda result: result.values["position"])
    positions = [result.values["position"] for result in ordered]
    if not ordered or positions != list(range(ordered[0].values["groups"])):
        raise ValueError(f"each group must be merged once, but these are groups {positions}")
    return ordered


def _joined(groups: list[Mapping[str, pd.DataFrame]]) -> dict[str, pd.DataFrame]:
    names = dict.fromkeys(name for tables in groups for name in tables)
    return {name: _stacked([tables[name] for tables in groups if name in tables]) for name in names}


def _stacked(tables: list[pd.DataFrame]) -> pd.DataFrame:
    """`pd.concat` would spell out every row's meter name, since the groups' categories differ."""
    columns: dict[str, Any] = {}
    for name in tables[0].columns:
        parts = [table[name] for table in tables]
        named = all(isinstance(part.dtype, pd.CategoricalDtype) for part in parts)
        columns[name] = union_categoricals(parts) if named else pd.concat(parts, ignore_index=True)
    return pd.DataFrame(columns, copy=False)
