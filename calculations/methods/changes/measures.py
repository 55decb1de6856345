"""What differs between two tables of measures, whatever the order of their rows."""

from typing import Any

import pandas as pd

from calculations.methods.stipulated.lookups import LookupInputs, lookups_of
from calculations.methods.stipulated.savings import with_reductions
from calculations.readers.measures import COLUMNS, read_measures
from calculations.readers.sources import Sources
from calculations.requests import Inputs, Programme
from calculations.results import Values
from calculations.run import Run

_IDENTITY = ["resource", "measure", "site", "account", "address", "serial_number"]
"""Rows that agree in these are the same installation, so a difference in any other column is a change to it."""
_AMOUNTS = ["quantity", "summer_kw", "winter_kw"]
_SIDES = ("before", "after")
_GROUPS_GIVEN = 20


class ComparisonInputs(Inputs):
    before: Sources
    after: Sources
    before_lookups: LookupInputs = LookupInputs()
    """The library and load shapes that went with the earlier table."""
    after_lookups: LookupInputs = LookupInputs()
    programme: Programme | None = None
    """Needed with load shapes."""


def compare_measures(inputs: ComparisonInputs, run: Run) -> Values:
    before = _read(inputs.before, inputs.before_lookups, inputs.programme, run)
    after = _read(inputs.after, inputs.after_lookups, inputs.programme, run)
    compared = [name for name in (*COLUMNS, "saved_per") if name in before]
    run.progress(0.7, "Comparing the rows")
    same_before, same_after = _pairs(before, after, compared)
    gone, come = before.drop(same_before), after.drop(same_after)
    was, now = _pairs(gone, come, _IDENTITY)
    kinds = {
        "changed": _changed(gone.loc[was], come.loc[now], compared),
        "added": _side(come.drop(now), "after"),
        "removed": _side(gone.drop(was), "before"),
    }
    run.tables["changes"] = _table(kinds)
    groups = _by_measure(before, after)
    return {name: len(rows) for name, rows in kinds.items()} | {
        "unchanged": len(same_after),
        "groups": groups.head(_GROUPS_GIVEN).to_dict("records"),
        "groups_changed": len(groups),
    }


def _read(sources: Sources, lookups: LookupInputs, programme: str | None, run: Run) -> pd.DataFrame:
    """Each table's own calculation has reported its warnings, so here only a refusal counts."""
    own = Run(folder=run.folder, root=run.root)
    try:
        measures = with_reductions(read_measures(sources, own, lookups_of(lookups, programme, own, by_zone=True)))
    finally:
        run.report(*(finding for finding in own.findings if finding.severity == "error"))
    measures.attrs.clear()
    # A row that goes to the resource of its zone is known here by that zone.
    return measures.assign(resource=measures["resource"].where(measures["resource"] != "", measures["zone"]))


def _loosely(names: pd.Series) -> pd.Series:
    return names.str.lower().str.replace(r"\s+", "", regex=True)


def _keys(rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Rows that are alike are numbered, so that each is paired only once."""
    loose = {name: _loosely(rows[name]) for name in ("resource", "measure")}
    # A workbook and its CSV can spell one number differently in the last bit.
    alike = rows[columns].assign(**loose).round(dict.fromkeys(rows.select_dtypes("float"), 9))
    key = pd.util.hash_pandas_object(alike, index=False)
    return pd.DataFrame({"key": key, "occurrence": key.groupby(key).cumcount(), "at": rows.index})


def _pairs(before: pd.DataFrame, after: pd.DataFrame, columns: list[str]) -> tuple[pd.Series, pd.Series]:
    paired = _keys(after, columns).merge(_keys(before, columns), on=["key", "occurrence"], suffixes=("", "_before"))
    return paired["at_before"], paired["at"]


def _side(rows: pd.DataFrame, side: str) -> pd.DataFrame:
    own = {name: f"{name}_{side}" for name in ("file", "row", *_AMOUNTS)}
    return rows[[*_IDENTITY, *own]].rename(columns=own).reset_index(drop=True)


def _changed(was: pd.DataFrame, now: pd.DataFrame, compared: list[str]) -> pd.DataFrame:
    was, now = was.reset_index(drop=True), now.reset_index(drop=True)
    told = pd.Series("", index=now.index, dtype="str")
    for name in (name for name in compared if name not in _IDENTITY):
        differs = (was[name] != now[name]) & (was[name].notna() | now[name].notna())
        if differs.any():
            told[differs] += (
                f"; {name}: " + _spelled(was.loc[differs, name]) + " to " + _spelled(now.loc[differs, name])
            )
    before = _side(was, "before").drop(columns=_IDENTITY)
    return pd.concat([_side(now, "after"), before], axis=1).assign(differences=told.str.removeprefix("; "))


def _spelled(cells: pd.Series) -> pd.Series:
    return cells.astype("str").fillna("").replace("", "blank")


def _table(kinds: dict[str, pd.DataFrame]) -> pd.DataFrame:
    paired = [f"{name}_{side}" for name in (*_AMOUNTS, "file", "row") for side in _SIDES]
    table = pd.concat([rows.assign(change=kind) for kind, rows in kinds.items()], ignore_index=True)
    whole: dict[str, Any] = {f"row_{side}": "Int64" for side in _SIDES}
    return table[["change", *_IDENTITY, "differences", *paired]].astype(whole)


def _by_measure(before: pd.DataFrame, after: pd.DataFrame) -> pd.DataFrame:
    """Each resource's measures whose totals moved, the largest move in summer first."""
    totals = [
        rows.groupby(["resource", "measure"])[_AMOUNTS].sum().add_suffix(f"_{side}").reset_index()
        for rows, side in ((after, "after"), (before, "before"))
    ]
    both = pd.concat(totals, ignore_index=True)
    how = {name: "first" if name in _IDENTITY else "sum" for name in both}
    groups = both.groupby([_loosely(both["resource"]).to_numpy(), _loosely(both["measure"]).to_numpy()]).agg(how)
    moves = pd.DataFrame({name: (groups[f"{name}_after"] - groups[f"{name}_before"]).abs() for name in _AMOUNTS})
    moved = moves[(moves > 1e-6).any(axis=1)].sort_values("summer_kw", ascending=False, kind="stable")
    return groups.loc[moved.index]
